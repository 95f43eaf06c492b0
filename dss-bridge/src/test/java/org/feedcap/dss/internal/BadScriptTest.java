package org.feedcap.dss.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.feedcap.dss.internal.opendss.FeederLoader;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.powerflow.internal.model.Feeder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A faulty script gets file, line, cause and remedy; no script leaves a trace outside our temporary folder. */
class BadScriptTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            textBlock =
                    """
            Nwe Line.x                                     | 'Nwe' is no OpenDSS command       | Did you mean
            New Lien.x                                     | no class 'lien'                   | Did you mean 'line'?
            New Line.x lenght=3                            | no property 'lenght'              | Did you mean 'length'?
            New Line.x bus1=a bus2=b linecode=nowhere      | nowhere                           | defined above
            New Line.x bus1=a bus2=b length=far            | far                               | Correct the value
            New Line.x bus1=src bus2=b length=0            | Inversion Error for Line "x"      | no length or impedance
            New Load.home bus1=src                         | Duplicate                         | a name of its own
            New Load.x bus1=src kv=0.4 kw=1 pf=0           | no usable kV, kW or kvar          | power factor of zero
            Set DefaultBaseFrequency=fifty                 | 'fifty' is no frequency           | 50 or 60
            Redirect mastr.dss                             | 'mastr.dss' does not exist        | Did you mean 'master.dss'?
            Redirect master.dss                            | form a loop                       | Remove this line
            New XYCurve.s npts=2 xarray=(file=gone.csv)    | 'gone.csv' does not exist         | Correct the path
            New Generator.g bus1=src usermodel=mine.dll    | would load the library 'mine.dll' | Remove it
            New Generator.g bus1=src userm=mine.dll        | would load the library            | Remove it
            New Storage.s bus1=src dynadll=mine.dll        | would load the library            | Remove it
            New Load.lost phases=1 bus1=hme.1 kv=0.23      | 'lost' has no voltage             | Check the bus's name
            New Load.lost phases=1 bus1=home.2.4 kv=0.23   | node 2 of bus 'home'              | have this conductor
            New Load.lost phases=1 bus1=src.1.4 kv=0.23    | node 4 of bus 'src'               | have this conductor
            New Load.lost phases=1 bus1=home.4 kv=0.23     | it gets 0.0 V at bus 'home'       | Check its nodes
            """)
    void aMistakeIsReportedAtItsLine(String line, String cause, String remedy) {
        assertThat(problems(Scripts.ONE_HOUSEHOLD + line)).singleElement().satisfies(problem -> {
            assertThat(problem.file()).isEqualTo(folder.resolve("master.dss").toString());
            assertThat(problem.line()).isEqualTo(6);
            assertThat(problem.cause()).contains(cause);
            assertThat(problem.remedy()).contains(remedy);
        });
    }

    @Test
    void allMistakesAreReportedAtOnceEachInItsOwnFile() {
        Path lines = Scripts.write(folder, "lines.dss", "/* two\nlines */\nNew Line.a lenght=1\n~ x=1\nNew Lien.b");
        assertThat(problems(Scripts.ONE_HOUSEHOLD + "Redirect lines.dss\nSlove"))
                .map(problem -> problem.file() + ":" + problem.line())
                .containsExactly(lines + ":3", lines + ":5", folder.resolve("master.dss") + ":7");
    }

    @Test
    void customersBehindAnOpenLineOrAnUnfedTransformerHaveNoVoltage() {
        assertThat(problems(Scripts.ONE_HOUSEHOLD + "Open Line.service 1").toString())
                .contains("master.dss:5: Customer 'home' has no voltage");
        String unfed = "New Transformer.t buses=[mv lv] conns=[delta wye] kvs=[20 0.4]\nNew Load.shop bus1=lv kv=0.4";
        assertThat(problems(Scripts.ONE_HOUSEHOLD + unfed).toString())
                .contains("master.dss:7: Customer 'shop' has no voltage");
    }

    @Test
    void whatIsNoFeederIsNamedAsSuch() {
        assertThat(problems("! nothing here").toString()).contains("no circuit");
        assertThat(problems("New Line.a bus1=a bus2=b\nNew Line.b")).hasSize(1);
        assertThat(problems(Scripts.SOURCE).toString()).contains("no enabled Load");
        assertThat(problems("PK\u0003\u0004\u0000\u0000").toString()).contains("not a text file");
        assertThat(catchThrowableOfType(
                        BadInputException.class,
                        () -> FeederLoader.open(folder.resolve("no.dss"), FeederOptions.DEFAULTS)))
                .hasMessageContaining("no.dss: This file does not exist");
    }

    @Test
    void optionsThatDoNotFitTheFeederAreRefused() {
        String script = Scripts.ONE_HOUSEHOLD + "New LineCode.nayy150";
        assertThat(problems(script, FeederOptions.DEFAULTS.withRatingsA(Map.of("nayy15", 275.0)))
                        .toString())
                .contains("line code 'nayy15'", "Did you mean 'nayy150'?");
        assertThat(problems(script, FeederOptions.DEFAULTS.withNominalV(400)).toString())
                .contains("feeder.nominal_v is 400 V", "about 230 V", "phase to neutral");
    }

    @Test
    void aScriptWritesNothingAndRunsNothing() throws IOException {
        Path outside = Files.createDirectory(folder.resolve("outside"));
        String script = Scripts.ONE_HOUSEHOLD
                + """
                Set DataPath="OUTSIDE"
                Set Recorder=yes DemandInterval=true CaseName=study TraceControl=yes
                New EnergyMeter.m Line.service 1 action=save
                New Monitor.v Line.service 1
                New LoadShape.s npts=2 interval=1 mult=[1 2] action=dblsave
                New Generator.g bus1=src kv=0.416 kw=1 debugtrace=yes
                Solve mode=daily
                Show Voltages
                Export Voltages "OUTSIDE/voltages.csv"
                exp currents "OUTSIDE/currents.csv"
                var @command=Save
                @command circuit dir="OUTSIDE/saved"
                DOScmd echo hello > "OUTSIDE/shell.txt"
                CloseDI
                """
                        .replace("OUTSIDE", outside.toString());
        try (Feeder feeder = Scripts.open(folder, script)) {
            assertThat(Engine.OPENDSS.solve(feeder, feeder.newInjections(2)).converged)
                    .containsOnly(true);
            assertThat(String.join("\n", feeder.notes())).contains("skipped", "show, export, save, doscmd");
        }
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files).containsExactlyInAnyOrder(folder, outside, folder.resolve("master.dss"));
        }
    }

    private List<Problem> problems(String script) {
        return problems(script, FeederOptions.DEFAULTS);
    }

    private List<Problem> problems(String script, FeederOptions options) {
        BadInputException refusal =
                catchThrowableOfType(BadInputException.class, () -> Scripts.open(folder, script, options)
                        .close());
        assertThat(refusal).as("the script is refused").isNotNull();
        return refusal.problems();
    }
}
