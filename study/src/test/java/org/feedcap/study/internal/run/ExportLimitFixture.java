package org.feedcap.study.internal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.Python;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A street and a single resistor, each with so much PV that export limits bind. */
abstract class ExportLimitFixture {
    static final String ENVELOPE = "feed_in_cap={flexible: envelope}";
    static final String ON_DEMAND = "feed_in_cap={flexible: on-demand}";
    static final String STREET =
            """
            period: {start: 2023-06-19, days: 3, step: 5min}
            feeder: {file: street.dss, nominal_v: 230, source_pu: {file: source.csv}}
            households:
              - {match: "*", demand: {annual_kwh: 4000}, pv: {kwp: 20}, battery: {kwh: 8}}
              - {match: [h1, h2, h3], pv: {kwp: 16, azimuth: 120}}
            """;
    static final String RESISTOR =
            """
            period: {start: 2023-06-19, days: 1, step: 10min}
            feeder: {file: resistor.dss, nominal_v: 230}
            households: [{demand: {annual_kwh: 0}, pv: {kwp: 30}}]
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeFeeders() throws IOException {
        Studies.writeResistor(folder);
        Studies.writeStreet(folder, 6, 100, 100, 200);
        writeSeries("source.csv", "pu", hour -> 1.03 + 0.02 * Math.sin(hour / 5.0));
    }

    void writeSeries(String name, String column, IntToDoubleFunction byHour) throws IOException {
        Studies.writeKw(folder, name, "2023-06-18", 60, 24 * 6, byHour);
        Studies.write(folder, name, Files.readString(folder.resolve(name)).replace("time,kw", "time," + column));
    }

    ScenarioResult run(String yaml, String... sets) {
        return Studies.only(Studies.run(folder, yaml, sets));
    }

    String judgedInOpenDssAlone(StudyResult result, Object... options) {
        Stream<Path> files = Stream.of(
                Checkout.file("study/src/test/python/judge_in_opendss.py"),
                folder.resolve("street.dss"),
                Studies.seriesFile(result, 0));
        return Python.with("opendss")
                .run(Stream.concat(files, Stream.of(options)).toArray())
                .strip();
    }
}
