package org.feedcap.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.spark.SparkConf;
import org.feedcap.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Only the settings: nothing here opens a connection. */
class SparkProviderTest {
    @ParameterizedTest
    @ValueSource(strings = {"local", "local[*]", "spark://localhost:7077", "spark://127.0.0.1:7077"})
    void onOneMachineTheDriverKeepsToLoopback(String master) {
        SparkConf settings = SparkProvider.configure(new SparkConf(false), master, "127.0.0.1");

        assertThat(settings.get("spark.driver.host")).isEqualTo("127.0.0.1");
        assertThat(settings.get("spark.ui.enabled")).isEqualTo("false");
    }

    @Test
    void anotherMachinesMasterNeedsAnAddressFromTheUser() {
        String master = "spark://master.invalid:7077";

        assertThatThrownBy(() -> SparkProvider.configure(new SparkConf(false), master, "127.0.0.1"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("SPARK_LOCAL_IP");
        assertThat(SparkProvider.configure(new SparkConf(false), master, "driver.invalid")
                        .get("spark.driver.host"))
                .isEqualTo("driver.invalid");
    }

    /** The messages are those of Java 23 and of Java 25. */
    @ParameterizedTest
    @ValueSource(
            strings = {"getSubject is supported only if a security manager is allowed", "getSubject is not supported"})
    void aJavaThatIsTooNewGetsTheVersionsThatSparkTakes(String message) {
        assertThat(SparkProvider.remedy(new UnsupportedOperationException(message)))
                .contains("JAVA_HOME", "Java 17 or 21")
                .doesNotContain("master");
        assertThat(SparkProvider.remedy(new IllegalStateException("All masters are unresponsive")))
                .contains("master's address");
    }

    @Test
    void aMistypedMasterIsBadInput() {
        assertThatThrownBy(() -> SparkProvider.configure(new SparkConf(false), "lokal[2]", "127.0.0.1"))
                .hasMessageContaining("names no Spark master");
    }
}
