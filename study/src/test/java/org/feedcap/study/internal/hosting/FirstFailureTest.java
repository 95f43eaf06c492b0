package org.feedcap.study.internal.hosting;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.simulation.internal.results.HostingResult;
import org.feedcap.study.internal.run.Studies;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Above 4.6 kVA the German presets absorb more, so a larger plant can cure what a smaller one breaks. */
class FirstFailureTest {
    private static final String CASE =
            """
            period: {start: 2023-05-01, days: 1, step: 1h}
            feeder: {file: overhead.dss, nominal_v: 230}
            households:
              - demand: {file: load.csv, unit: kW}
                pv: {kwp: 4.6, file: sun.csv, unit: kW/kWp}
            """;

    @TempDir
    Path folder;

    /** Twenty households, 40 m apart, on an overhead line whose reactance makes reactive power count. */
    @BeforeEach
    void writeInputs() {
        StringBuilder script = new StringBuilder(
                """
                Set DefaultBaseFrequency=50
                New Circuit.ohl bus1=mv basekv=10 pu=1.0 mvasc3=100000 mvasc1=100000
                New Transformer.t buses=[mv n0] conns=[delta wye] kvs=[10 0.4] kvas=[250 250] xhl=3.8 %loadloss=1.3
                New LineCode.al70 nphases=3 r1=0.42 x1=0.31 r0=1.68 x0=1.24 c1=0 c0=0 units=km normamps=270
                """);
        for (int h = 1; h <= 20; h++) {
            script.append("New Line.l%1$d bus1=n%2$d bus2=n%1$d linecode=al70 length=40 units=m\n".formatted(h, h - 1));
            script.append("New Load.h%1$d bus1=n%1$d phases=3 kv=0.4 kw=1\n".formatted(h));
        }
        Studies.write(folder, "overhead.dss", script.toString());
        Studies.writeKw(folder, "load.csv", "2023-04-30", 60, 72, hour -> 0.1);
        Studies.writeKw(folder, "sun.csv", "2023-04-30", 60, 72, hour -> hour % 24 == 11 ? 0.85 : 0);
    }

    /** The reference is a run at each size. */
    @ParameterizedTest
    @CsvSource({"vde4105-cosphi, 1, 1.04", "vde4105-qu, 0.9, 1.04"})
    void searchesEndAtTheFirstFailureWhateverIsConfigured(String preset, double kvaPerKwp, double sourcePu) {
        String yaml = CASE.replace("kW/kWp}", "kW/kWp, kva_per_kwp: " + kvaPerKwp + "}\n    inverter: " + preset)
                .replace("230}", "230, source_pu: " + sourcePu + "}");
        String sizes = IntStream.rangeClosed(1, 35).mapToObj(k -> k / 5.0 + "").collect(Collectors.joining(", "));
        List<Boolean> kept = Studies.run(folder, yaml + "compare: {pv.kwp: [" + sizes + "]}").scenarios().stream()
                .map(scenario -> scenario.grid().compliant())
                .toList();
        int firstFailure = kept.indexOf(false);
        assertThat(kept.lastIndexOf(true))
                .as("a larger plant cures it: %s", kept)
                .isGreaterThan(firstFailure);

        for (String configured : List.of("pv.kwp=2", "pv.kwp=5", "hosting.max_kwp=10.4", "hosting.max_kwp=7")) {
            HostingResult found = Studies.only(Studies.run(folder, yaml + "hosting: {resolution_kwp: 0.2}", configured))
                    .hosting();
            assertThat(found.kwpPerHousehold()).as(configured).isEqualTo(firstFailure / 5.0);
        }
    }
}
