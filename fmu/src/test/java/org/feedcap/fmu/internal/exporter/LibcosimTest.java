package org.feedcap.fmu.internal.exporter;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.Python;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(
        value = {OS.LINUX, OS.WINDOWS},
        architectures = "amd64")
class LibcosimTest {
    @Test
    void everyStrategyGivesTheInProcessFigures(@TempDir Path folder) throws IOException {
        List<MasterScript> trials =
                MasterScript.ofAllStrategies(folder, FmiVersion.FMI_2, JuneHousehold.steps(2, 2, 1800));
        Python.with("libcosimpy").run(Checkout.file("fmu/src/test/python/libcosim_runs.py"), folder);
        for (MasterScript trial : trials) {
            trial.assertRepeatedBy(Files.readString(trial.beside(".libcosim")));
        }
    }
}
