package org.feedcap.dss.internal.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.feedcap.dss.internal.opendss.Street.HOUSEHOLD;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.feedcap.input.BadInputException;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.ScriptDemand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Variables, continuation lines and shapes mean what they mean in OpenDSS. Volts are dss-python's, powers by hand. */
class ScriptValuesTest {
    private static final String SHAPES =
            """
            New LoadShape.tenth npts=2 interval=12 mult=[0.1 0.1]
            New LoadShape.half npts=2 interval=12 mult=[0.5 0.5]
            New LoadShape.actual npts=2 interval=12 useactual=yes mult=[30 30]
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            var @un=0.4;var @lv=(@un 1.05 *);Edit Transformer.t1 kvs=[11 @lv]                      | 236.35
            var @a=0.42 @lv=(@a sqr sqrt) @both=[11 @lv];Edit Transformer.t1 kvs=@both             | 236.35
            var @scale=1;var @p=(30 @scale *);var @scale=2;Edit Load.h1 kw=@p                      | 217.96
            var @p=30;var @p=(@p 2 *);var @copy=@p;var @p=1;Edit Load.h1 kw=@copy                  | 217.96
            New Monitor.m element=Line.l1 terminal=1;Set object=Load.h1;~ kw=10                    | 228.89
            New EnergyMeter.m element=Line.l1;? Load.h1.kw;more kw=10                              | 228.89
            New SwtControl.s SwitchedObj=Line.l1;Select Load.h1;Solve;~ kw=10                      | 228.89
            New Load.copy like=h1 enabled=no;~ kw=10                                               | 228.89
            New Load.h2 bus1=b1 kv=0.4 yearly=actual kw=1;Disable Load.h1                          | 225.95
            Edit Load.h1 kvar=9 daily=actual                                                       | 225.95
            Edit Load.h1 kvar=9 daily=actual kw=1;BatchEdit Load.h.* pf=0.95                       | 224.66
            """)
    void voltageIsOpenDsss(String lines, double expectedV) {
        assertThat(Street.volts(folder, SHAPES + HOUSEHOLD + lines)).isCloseTo(expectedV, within(0.005));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            duty=tenth;Set mode=duty;Solve                            | 3     | false
            duty=tenth yearly=half;Solve mode=DutyCycle;Set mode=snap | 3     | false
            daily=tenth yearly=half;Set mode=daily                    | 3     | false
            daily=tenth yearly=half                                   | 15    | false
            daily=tenth duty=half;Set mode=time loadshapeclass=duty   | 15    | false
            daily=half;Set mode=duty                                  | 15    | false
            duty=tenth                                                | 30    | true
            yearly=tenth;Set mode=daily                               | 30    | true
            daily=half;Set %growth=10 year=3                          | 18.15 | false
            """)
    void theModeChoosesTheShape(String lines, double expectedKw, boolean noted) {
        try (Feeder feeder = Street.open(folder, SHAPES + HOUSEHOLD + "~ " + lines)) {
            assertThat(feeder.customers().get(0).demand().kwAt(0)).isCloseTo(expectedKw, within(1e-9));
            assertThat(feeder.notes().stream().anyMatch(note -> note.endsWith("of load.h1 are not used.")))
                    .isEqualTo(noted);
        }
    }

    /** Each plant then supplies the household's 30 kW, or else nothing. Point 1 is the second day of the shape. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            Generator.g kw=30 pf=1 yearly=s                                    | 365
            Generator.g kw=30 pf=1 daily=s                                     | 3
            Storage.g kwrated=30 kva=30 kwhrated=1e5 %idlingkw=0 dispmode=follow yearly=s | 365
            """)
    void aPlantsShapeChangesAtTheSameMidnightAsALoads(String plant, int days) {
        String shape = "New LoadShape.s interval=24 npts=" + days + " mult=[0 1" + " 0".repeat(days - 2) + "];";
        double suppliedV = Street.volts(folder, HOUSEHOLD + "New Generator.g bus1=b1 kv=0.4 kw=30 pf=1");
        try (Feeder feeder = Street.open(folder, HOUSEHOLD + shape + "New " + plant + " bus1=b1 kv=0.4")) {
            Injections in = feeder.newInjections(3);
            in.stepS = 600;
            in.sinceNewYearS = 86_400;
            double secondDayS = days == 365 ? 0 : 86_400;
            in.timeS[0] = secondDayS;
            in.timeS[1] = secondDayS + 86_400 - in.stepS;
            in.timeS[2] = secondDayS + 86_400;
            assertThat(Street.volts(feeder, in))
                    .containsExactly(
                            new float[] {(float) suppliedV, (float) suppliedV, (float) Street.HOUSEHOLD_V},
                            within(0.005f));
        }
    }

    @Test
    void aSourceGetsItsShapesMeanOverTheStepUnlessTheCaseSetsItsVoltage() {
        String lines = HOUSEHOLD + "New LoadShape.s npts=2 minterval=5 mult=[0.9 1.1];Edit Vsource.source daily=s";
        try (Feeder shaped = Street.open(folder, lines);
                Feeder replaced = Street.open(folder, lines, FeederOptions.DEFAULTS.withSourcePu(1))) {
            Injections tenMinutes = shaped.newInjections(1);
            tenMinutes.stepS = 600;
            assertThat((double) Street.volts(shaped, tenMinutes)[0]).isCloseTo(Street.HOUSEHOLD_V, within(0.005));
            assertThat(Street.volts(shaped, shaped.newInjections(1))[0]).isLessThan(205);
            assertThat((double) Street.volts(replaced, replaced.newInjections(1))[0])
                    .isCloseTo(Street.HOUSEHOLD_V, within(0.005));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            interval=1 csvfile=s.csv   | 0,52;0,75             | 0.52;0.75
            interval=1 pqcsvfile=s.csv | 0,52,0,11;0,75,0,21   | 0.52,0.11;0.75,0.21
            interval=0 csvfile=s.csv   | 0,0,52;1,0,52         | 0,0.52;1,0.52
            """)
    void aTableThatMayHaveDecimalCommasIsRefusedUntilItHasPoints(String table, String commas, String points)
            throws IOException {
        String lines = "New LoadShape.s npts=2 " + table + ";" + HOUSEHOLD + "~ yearly=s";
        assertThatThrownBy(demand(lines, commas)::requireShape)
                .hasMessageContainingAll("master.dss:7", "decimal comma", "Save it with decimal points");
        assertThat(demand(lines, points).kwAt(0)).isCloseTo(30 * 0.52, within(1e-9));
    }

    @Test
    void hoursAndWholeValuesAreTwoColumns() throws IOException {
        assertThat(demand("New LoadShape.s npts=2 interval=0;~ csvfile=s.csv;" + HOUSEHOLD + "~ yearly=s", "0,2;1,2")
                        .kwAt(0))
                .isEqualTo(60);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            New Load.h2 bus1=b1 kv=0.4 kw=2 pf=95 daily=default | pf=95 is not possible  | write pf=0.95.
            New PVSystem.pv bus1=b1 kv=0.4 pf=-90               | pf=-90 is not possible | write pf=-0.9.
            BatchEdit Load..* pf=1.2                            | pf=1.2 is not possible | give kvar instead
            """)
    void aPowerFactorAboveOneIsNamed(String line, String cause, String remedy) {
        assertThatThrownBy(() -> Street.open(folder, HOUSEHOLD + line))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("master.dss:8", cause, remedy);
    }

    private ScriptDemand demand(String lines, String rows) throws IOException {
        Files.writeString(folder.resolve("s.csv"), rows.replace(';', '\n'));
        try (Feeder feeder = Street.open(folder, lines)) {
            return feeder.customers().get(0).demand();
        }
    }
}
