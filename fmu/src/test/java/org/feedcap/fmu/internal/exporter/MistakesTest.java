package org.feedcap.fmu.internal.exporter;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.Python;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A master's mistakes, made through FMPy on one instance of each FMI version. Status 3 is FMI's error. */
class MistakesTest {
    private static final Map<String, List<String>> ANSWERS = new HashMap<>();

    @BeforeAll
    static void makeThem(@TempDir Path folder) {
        for (FmiVersion version : FmiVersion.values()) {
            Path fmu = folder.resolve(version + ".fmu");
            Path other = folder.resolve(version + "-other.fmu");
            HouseholdExporter.export("self-consumption", version, List.of("initial_soc=50%"), fmu);
            HouseholdExporter.export("min-curtailment", version, List.of(), other);
            Python.with("fmpy")
                    .run(Checkout.file("fmu/src/test/python/fmpy_mistakes.py"), fmu, other)
                    .lines()
                    .map(line -> line.split("\\|", 2))
                    .forEach(parts -> ANSWERS.computeIfAbsent(parts[0], name -> new ArrayList<>())
                            .add(parts[1]));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
                    step too early           | DoStep: this call is not allowed before initialization mode
                    output too early         | soc_kwh has no value before initialization mode
                    exit without enter       | not allowed before initialization mode
                    parameter out of range   | charge_efficiency must be a finite number from 0.01 to 1.0, but is 89.0
                    initialize twice         | not allowed after initialization
                    fixed parameter too late | battery_kwh cannot be set after initialization
                    set an output            | grid_kw is not an input or a parameter
                    nan                      | pv_kw must be a finite number
                    infinity                 | but is Infinity
                    unknown reference        | no variable has the value reference 4000000000
                    wrong type               | dc_coupled is of type BOOLEAN
                    absent type              | no variable of that type
                    gap                      | the step starts at 120.0 s, but this instance is at 60.0 s
                    step back                | the step starts at 0.0 s
                    nan time                 | the step starts at NaN s
                    empty step               | the step size must be above zero
                    endless step             | but is Infinity
                    no state                 | not the state of a FeedCap FMU
                    cut state                | damaged or cut short
                    changed state            | damaged or cut short
                    newer state              | format version 2, and this FMU reads version 1
                    foreign state            | saved by another FMU
                    null state               | not a state of this FMU
                    logging switched on      | not allowed before initialization mode
                    step after terminate     | not allowed after terminate
                    input after terminate    | pv_kw cannot be set after terminate
                    """)
    void isRefusedWithItsCause(String mistake, String cause) {
        assertThat(ANSWERS.get(mistake))
                .hasSize(2)
                .allSatisfy(answer -> assertThat(answer).startsWith("3|").contains(cause));
    }

    @ParameterizedTest
    @CsvSource({
        "initial output, 2.5",
        "initial output after a change, 5.0",
        "input beside the nan, 0.0",
        "kept state, 2.0",
        "first step, ''",
        "step after all that, ''"
    })
    void leavesTheInstanceSound(String call, String value) {
        assertThat(ANSWERS.get(call)).containsExactly("0|" + value, "0|" + value);
    }

    /** FMI 2 expects a message with each error. FMI 3 allows none while {@code loggingOn} is false. */
    @ParameterizedTest
    @CsvSource({"logging off", "logging switched off"})
    void onlyFmi2LogsWhileLoggingIsOff(String call) {
        assertThat(ANSWERS.get(call).get(FmiVersion.FMI_2.ordinal())).startsWith("3|fmi2ExitInitializationMode");
        assertThat(ANSWERS.get(call).get(FmiVersion.FMI_3.ordinal())).isEqualTo("3|");
    }
}
