package org.feedcap.dss.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.feedcap.dss.internal.opendss.FeederLoader;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.input.BadInputException;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.ScriptDemand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Feeders as they come from other people's computers give the clean one's result, and list their repairs. */
class WindowsFeedersTest {
    private static final String SHAPED =
            Scripts.ONE_HOUSEHOLD + "New LoadShape.s npts=3 interval=8 %s\nEdit Load.home daily=s\n";
    private static final String BEHIND_A_TRANSFORMER =
            """
            New Transformer.t buses=[%s lv] kvs=[20 0.4] conns=[delta wye]
            New Load.home phases=1 bus1=lv.1 kv=0.23 kw=1
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            Netz Süd/Last.txt      | netz süd\\LAST.TXT                  | ''
            Netz Süd/Last.txt      | "Netz Süd\\Last.txt"                | ''
            Su\u0308d.dss          | Süd                                 | ''
            S³d.dss                | Süd.dss                             | special letters differ
            grid/load.txt          | C:\\Users\\Anna\\Grid\\load.txt     | another computer
            load.txt               | (\\\\server\\my share\\load.txt)    | another computer
            """)
    void aFileIsFoundHoweverItsPathIsWritten(String onDisk, String written, String repair) {
        Scripts.write(folder, onDisk, "Edit Load.home kw=7");
        try (Feeder feeder = Scripts.open(folder, Scripts.ONE_HOUSEHOLD + "Redirect " + written)) {
            assertThat(demand(feeder).kw()).isEqualTo(7);
            assertThat(notes(feeder)).contains(repair);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void textWithoutAMarkMayHoldStrayCodes(String encoding) throws IOException {
        String script =
                Scripts.ONE_HOUSEHOLD.replace("Load.Home", "Load.Müller") + "\0\nEdit\u00A0Load.Müller kw=7\n\u001A";
        Path master = Files.writeString(
                folder.resolve("Master.txt"), script.replace("\n", "\r\n"), Charset.forName(encoding));
        try (Feeder feeder = FeederLoader.open(master, FeederOptions.DEFAULTS)) {
            assertThat(feeder.customers().get(0).name()).isEqualTo("müller");
            assertThat(demand(feeder).kw()).isEqualTo(7);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            0.5#1.25#2                   | mult=(file=s.csv)                  | ''
            0.5#1.25#2###                | csvfile=s.csv                      | ''
            0,5#1,25#2                   | mult=(file=s.csv)                  | decimal commas
            t;p#1;0,5#2;1,25#3;2         | mult=(file=s.csv col=2 header=yes) | semicolons
            0.5#1.25#2                   | memorymapping=yes mult=(file=s.csv) | ''
            """)
    void aShapeIsReadHoweverItsFileIsSaved(String rows, String properties, String repair) {
        Scripts.write(folder, "s.csv", rows.replace("#", "\r\n"));
        try (Feeder feeder = Scripts.open(folder, SHAPED.formatted(properties))) {
            assertThat(demand(feeder).shape().active()).containsExactly(0.5, 1.25, 2);
            assertThat(notes(feeder)).contains(repair);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            1#2#3       | mult=(file=day.csv) useactual=yes   | Did you mean 'days.csv'?
            1,5#2,5#3,5 | mult=(file=days.csv)                | decimal comma, or two columns
            1#2#3       | interval=0 mult=(file=days.csv)     | does not complete loadshape.s
            kW#1#2#3    | mult=(file=days.csv)                | header=yes
            1#2         | mult=[1 2 3] qmult=(file=days.csv)  | days.csv has 2 of 3 values
            """)
    void aShapeThatCannotBeReadIsAMistakeOnlyWhenItIsNeeded(String rows, String properties, String message) {
        Scripts.write(folder, "days.csv", rows.replace('#', '\n'));
        try (Feeder feeder = Scripts.open(folder, SHAPED.formatted(properties + "\n~ action=normalize"))) {
            assertThat(demand(feeder).kw()).isEqualTo(2);
            assertThat(notes(feeder)).contains("left out", "loadshape.s");
            assertThatThrownBy(demand(feeder)::requireShape).hasMessageContainingAll("master.dss:6", message);
        }
    }

    @Test
    void aShortShapeIsNoted() {
        Scripts.write(folder, "s.csv", "1\n2\n\n");
        try (Feeder feeder = Scripts.open(folder, SHAPED.formatted("mult=(file=s.csv)"))) {
            assertThat(demand(feeder).shape().active()).containsExactly(1, 2);
            assertThat(notes(feeder)).contains("s.csv has 2 of 3 values");
        }
    }

    @Test
    void aGeneratorNeedsItsShapeUnlessItIsOff() {
        String script = SHAPED.formatted("csvfile=gone.csv") + "New Generator.g bus1=src kv=0.416 kw=1 daily=s";
        assertThatThrownBy(() -> Scripts.open(folder, script)).hasMessageContainingAll("gone.csv", "feeder.generation");
        Scripts.open(folder, script, FeederOptions.DEFAULTS.with(FeederOptions.Generation.OFF))
                .close();
    }

    @Test
    void aMissingScriptIsSkippedOnlyIfItsNameSaysShapesOrOutput() {
        Scripts.write(folder, "loadshapes.txt", "");
        String script =
                Scripts.ONE_HOUSEHOLD + "Redirect LoadShape.txt\nRedirect Monitors.txt\nEdit Load.home\n~ daily=s kw=7";
        try (Feeder feeder = Scripts.open(folder, script)) {
            assertThat(demand(feeder).kw()).isEqualTo(7);
            assertThat(notes(feeder)).contains("master.dss:6 is skipped", "master.dss:7 is skipped");
            assertThatThrownBy(demand(feeder)::requireShape).hasMessageContaining("Did you mean 'loadshapes.txt'?");
        }
        assertThatThrownBy(() -> Scripts.open(folder, Scripts.ONE_HOUSEHOLD + "Redirect Loads_and_shapes.txt"))
                .isInstanceOf(BadInputException.class);
    }

    /** By hand: 400 V between phases is 230.9 V to neutral. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            Edit Vsource.Source basekv=20                       | sourcebus | no 'New Circuit'
            New Circuit.c                                       | sourcebus | 20 kV is assumed
            New Circuit.c basekv=20                             | Source    | moved to the script's bus 'source'
            Set EarthModel=Carson#New LineCode.a#~ r1=1#New Circuit.c#~ basekv=20 | sourcebus | 50 Hz is assumed
            var @a=5 @b=(@a 2 *)#New Circuit.c basekv=(2 @b *)  | sourcebus | ''
            New Circuit.c basekv=20#Set Num_SubCircuits=2#GISCoords x.csv | sourcebus | set num_subcircuits, giscoords
            """)
    void aSourceIsMadeToFit(String start, String bus, String repair) {
        try (Feeder feeder =
                Scripts.open(folder, start.replace('#', '\n') + "\n" + BEHIND_A_TRANSFORMER.formatted(bus))) {
            assertThat(feeder.ports().get(0).noLoadV()).isCloseTo(230.9, within(0.1));
            assertThat(feeder.frequencyHz()).isEqualTo(50);
            assertThat(notes(feeder)).contains(repair);
        }
    }

    @Test
    void aSourceThatTouchesNothingIsTheOneCause() {
        assertThatThrownBy(
                        () -> Scripts.open(folder, "New Circuit.c bus1=mv01\n" + BEHIND_A_TRANSFORMER.formatted("mv1")))
                .hasMessageContainingAll("master.dss:1", "source's bus 'mv01'", "did you mean 'mv1'?");
    }

    @Test
    void aWrongVoltageNeverBecomesTheNominalOne() {
        try (Feeder feeder =
                Scripts.open(folder, "New Circuit.c basekv=30\n" + BEHIND_A_TRANSFORMER.formatted("sourcebus"))) {
            assertThat(feeder.customers().get(0).nominalV()).isEqualTo(230);
            assertThat(notes(feeder)).contains("home (346 V for 230 V)");
        }
    }

    private static ScriptDemand demand(Feeder feeder) {
        return feeder.customers().get(0).demand();
    }

    private static String notes(Feeder feeder) {
        return String.join("\n", feeder.notes());
    }
}
