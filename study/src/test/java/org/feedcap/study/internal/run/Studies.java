package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.StudyResult;

/** Writes small cases into a folder and runs them. */
public final class Studies {
    public static final String SITE = "format: 1\nsite: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}\n";

    private Studies() {}

    /** Runs the case with its results in {@code folder/out}. */
    public static StudyResult run(Path folder, String yaml, String... sets) {
        return run(folder, yaml, new RunOptions(folder.resolve("out"), false, 2, List.of(sets)));
    }

    public static StudyResult runWithSeries(Path folder, String yaml, String... sets) {
        return run(folder, yaml, new RunOptions(folder.resolve("out"), true, 2, List.of(sets)));
    }

    public static StudyResult run(Path folder, String yaml, RunOptions options) {
        Path file = write(folder, "case.yaml", yaml.startsWith("format") ? yaml : SITE + yaml);
        return Study.run(CaseReader.read(file, options.sets()), options, Progress.NONE);
    }

    public static ScenarioResult only(StudyResult result) {
        assertThat(result.scenarios()).hasSize(1);
        return result.scenarios().get(0);
    }

    public static JsonNode summary(Path folder) throws IOException {
        return new ObjectMapper().readTree(folder.resolve("out/summary.json").toFile());
    }

    public static Path seriesFile(StudyResult result, int scenario) {
        return result.report()
                .resolveSibling(
                        "series/" + result.scenarios().get(scenario).scenario().id() + ".csv");
    }

    /** The numeric columns of a scenario's series. */
    public static Map<String, double[]> series(StudyResult result, int scenario) throws IOException {
        List<String[]> rows = Files.readAllLines(seriesFile(result, scenario)).stream()
                .map(line -> line.split(",", -1))
                .toList();
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (int column : IntStream.range(1, rows.get(0).length).toArray()) {
            columns.put(
                    rows.get(0)[column],
                    rows.stream()
                            .skip(1)
                            .mapToDouble(row -> row[column].isEmpty() ? Double.NaN : Double.parseDouble(row[column]))
                            .toArray());
        }
        return columns;
    }

    public static Path write(Path folder, String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A series of kW in equal steps from midnight, standard time. */
    public static void writeKw(Path folder, String name, String day, int stepMin, int steps, IntToDoubleFunction kw) {
        StringBuilder text = new StringBuilder("time,kw\n");
        OffsetDateTime start = OffsetDateTime.parse(day + "T00:00+01:00");
        for (int step = 0; step < steps; step++) {
            text.append(start.plusMinutes((long) step * stepMin))
                    .append(',')
                    .append(kw.applyAsDouble(step))
                    .append('\n');
        }
        write(folder, name, text.toString());
    }

    /**
     * Writes {@code street.dss}: single-phase households h1, h2... spread over the phases of a four-wire cable.
     *
     * <pre>
     * source - transformer - b0 - b1 - b2 - ...
     *                             h1   h2
     * </pre>
     */
    public static void writeStreet(Path folder, int households, double spanM, double transformerKva, double cableA) {
        StringBuilder script = new StringBuilder(
                """
                Clear
                Set DefaultBaseFrequency=50
                New Circuit.street bus1=mv basekv=10 pu=1 mvasc3=1000 mvasc1=1000
                New Transformer.station buses=[mv b0.1.2.3.4] conns=[delta wye] kvs=[10 0.4] kvas=[%1$s %1$s] %%loadloss=1.3 xhl=3.8
                New Reactor.earth phases=1 bus1=b0.4 r=2 x=0
                New LineCode.cable nphases=4 r1=0.44 x1=0.08 r0=0.44 x0=0.08 c1=0 c0=0 units=km normamps=%2$s
                """
                        .formatted(transformerKva, cableA));
        for (int h = 1; h <= households; h++) {
            script.append("New Line.l%1$d bus1=b%2$d.1.2.3.4 bus2=b%1$d.1.2.3.4 linecode=cable length=%3$s units=m\n"
                    .formatted(h, h - 1, spanM));
            script.append(
                    "New Load.h%1$d bus1=b%1$d.%2$d.4 phases=1 kv=0.23 kw=1 pf=1\n".formatted(h, (h - 1) % 3 + 1));
        }
        write(folder, "street.dss", script + "Set VoltageBases=[10 0.4]\nCalcVoltageBases\n");
    }

    /** Writes {@code resistor.dss}: one household behind 0.5 ohm on a stiff source of 230 V. The line is rated 20 A. */
    public static void writeResistor(Path folder) {
        write(
                folder,
                "resistor.dss",
                """
                Set DefaultBaseFrequency=50
                New Circuit.one bus1=a phases=1 basekv=0.23 pu=1 r1=1e-7 x1=1e-7 r0=1e-7 x0=1e-7
                New Line.wire bus1=a.1 bus2=b.1 phases=1 rmatrix=[0.5] xmatrix=[0] cmatrix=[0] length=1 normamps=20
                New Load.home bus1=b.1 phases=1 kv=0.23 kw=1 pf=1
                """);
    }
}
