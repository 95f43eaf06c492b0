package org.feedcap.fmu.internal.exporter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.Python;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Every strategy's FMU, in both versions, in FMPy: with changing steps, prices, caps and outside forecasts. */
class FmpyTest {
    /** Late on the second morning and between two plans, when every strategy has something to remember. */
    private static final double SAVE_AT_S = 86_400 + 9.6 * 3600;

    static final List<MasterScript> TRIALS = new ArrayList<>();

    @TempDir
    static Path folder;

    @BeforeAll
    static void runAll() throws IOException {
        for (FmiVersion version : FmiVersion.values()) {
            TRIALS.addAll(MasterScript.ofAllStrategies(
                    folder, version, JuneHousehold.steps(1, 2.6, 7.5, 60, 420, 900, 3600)));
        }
        Python.with("fmpy").run(Checkout.file("fmu/src/test/python/fmpy_runs.py"), folder, SAVE_AT_S);
    }

    @ParameterizedTest
    @FieldSource("TRIALS")
    void passesTheValidator(MasterScript trial) {
        assertThat(trial.beside(".problems")).content().isEmpty();
    }

    @ParameterizedTest
    @FieldSource("TRIALS")
    void givesTheInProcessFigures(MasterScript trial) throws IOException {
        trial.assertRepeatedBy(Files.readString(trial.beside(".straight")));
    }

    @ParameterizedTest
    @FieldSource("TRIALS")
    void repeatsItselfExactlyAfterARestoreInANewInstanceAndAfterAReset(MasterScript trial) throws IOException {
        for (String again : List.of(".restored", ".moved", ".reset")) {
            assertArrayEquals(outputs(trial, ".straight"), outputs(trial, again), trial + again);
        }
    }

    private static double[] outputs(MasterScript trial, String ending) throws IOException {
        return MasterScript.numbersIn(Files.readString(trial.beside(ending)));
    }
}
