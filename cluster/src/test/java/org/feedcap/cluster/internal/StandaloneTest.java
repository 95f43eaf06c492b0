package org.feedcap.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The small form of {@code bench/spark_fleet.py}, which says what is checked. */
@Tag("slow")
@EnabledOnOs(OS.LINUX)
class StandaloneTest {
    @Test
    void sparkGivesTheLocalResultsThoughAWorkerIsKilled(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("log.txt");
        Process script = new ProcessBuilder(
                        System.getProperty("feedcap.python", "python3"),
                        Checkout.file("bench/spark_fleet.py").toString(),
                        "--cases=12",
                        "--shipped-feeders")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();

        int status = script.waitFor();
        assertThat(status).as(Files.readString(log)).isZero();
        assertThat(log).content().contains("one worker killed: 12 cases", "spark-submit: 2 cases", "local[2]: 2 cases");
    }
}
