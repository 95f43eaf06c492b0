package org.feedcap.scenario.internal.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.scenario.internal.model.Case;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder with the files that the tests' cases name. The reader only looks whether they are there. */
abstract class CaseFixture {
    /** Lines 1 and 2 of a case. */
    static final String HEAD =
            """
            format: 1
            site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
            """;

    static final String EVERYTHING = HEAD
            + """
            name: Dorf Süd
            period: {start: 2023-03-20, days: 14, step: 5min}
            seed: 7
            feeder:
              file: grid/master.dss
              nominal_v: 230
              source_pu: {min: 0.98, max: 1.02}
              ratings_a: {NAYY_4x150: 275}
            weather: {file: site.epw}
            households:
              - match: "*"
                demand: {annual_kwh: 4500, power_factor: 0.9}
                pv: {kwp: 8.5, tilt: 35, azimuth: 170, share: 50%, phase: 2}
                battery: {kwh_per_kwp: 1, kw: 4.5, coupling: dc}
                strategy: {name: scheduled, from: "10:30"}
                feed_in_cap: 4.5 kW
                inverter: {volt_watt: [[1.06, 1], [1.10, 0.2]]}
              - match: load1*
                demand: {file: meters/*.csv, column: power, unit: W}
                pv: {file: pv.csv, column: p, unit: kW/kWp}
                inverter: vde4105-qu
              - match: shop
                strategy: {fmu: mine.fmu, variables: {grid_kw: {name: P, unit: W, sign: -1}}, parameters: {a.b: 3}}
            coordination: {mode: central, bus: Main}
            tariff: {buy: {file: pv.csv, unit: per MWh}, sell: 0.08}
            compare:
              engine: [opendss, reduced]
            limits: {voltage: {min_pu: 0.9, max_pu: 1.08}, transformer: 120%, lines: none}
            hosting: {method: best-cap, curtailment_budget: 2.5%}
            """;

    static final List<String> LOADS = List.of("Load1", "Load10", "Load2", "shop");

    @TempDir
    Path folder;

    @BeforeEach
    void createNamedFiles() {
        for (String name :
                List.of("grid/master.dss", "site.epw", "meters/b.csv", "meters/a.csv", "pv.csv", "mine.fmu")) {
            write(name, new byte[0]);
        }
    }

    Path write(String name, byte[] content) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.write(folder.resolve(name), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Case read(byte[] yaml, String... sets) {
        return CaseReader.read(write("case.yaml", yaml), List.of(sets));
    }

    Case read(String yaml, String... sets) {
        return read(yaml.getBytes(StandardCharsets.UTF_8), sets);
    }

    Scenario scenario(String yaml, String... sets) {
        return read(yaml, sets).scenarios().get(0);
    }

    /** The one household of a case whose single entry has these keys. */
    HouseholdSpec household(String entry, String... sets) {
        return scenario(withEntry(entry), sets).households().get(0);
    }

    /** The entry is on line 4. */
    static String withEntry(String entry) {
        return HEAD + "households:\n  - {" + entry + "}\n";
    }

    List<Problem> problems(String yaml, String... sets) {
        BadInputException refusal = catchThrowableOfType(BadInputException.class, () -> read(yaml, sets));
        assertThat(refusal).as("the refusal").isNotNull();
        return refusal.problems();
    }

    Problem problem(String yaml, String... sets) {
        List<Problem> problems = problems(yaml, sets);
        assertThat(problems).hasSize(1);
        return problems.get(0);
    }
}
