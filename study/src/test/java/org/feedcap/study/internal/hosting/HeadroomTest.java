package org.feedcap.study.internal.hosting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.feedcap.input.BadInputException;
import org.feedcap.simulation.internal.results.Headroom;
import org.feedcap.simulation.internal.results.HostingResult;
import org.feedcap.simulation.internal.results.ResultSentences;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.study.internal.run.Studies;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.Python;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeadroomTest {
    private static final double STEP_KWP = 0.5;

    /** The entry after the first is that of h1, and so on. */
    private static final String STREET =
            """
            period: {start: 2023-05-10, days: 4, step: 10min}
            feeder: {file: street.dss, nominal_v: 230}
            households:
              - {match: "*", demand: {annual_kwh: 4000}}
              - {match: h1, pv: {kwp: 4, existing: true}}
              - {match: h2, pv: {kwp: 0, azimuth: west}, feed_in_cap: 70%}
              - {match: h3, pv: {kwp: 3}, battery: {kwh_per_kwp: 1}, strategy: clear-sky-reserve, feed_in_cap: 60%}
              - {match: h4, pv: {kwp: 2, azimuth: east}, battery: {kwh: 5}, strategy: self-consumption}
            """;

    private static final String SEARCH = "hosting: {method: headroom, resolution_kwp: 0.5, max_kwp: 200}\n";
    private static final List<Double> CONFIGURED_KWP = List.of(4.0, 0.0, 3.0, 2.0);
    private static final String ONE_HOUSEHOLD =
            """
            period: {start: 2023-06-20, days: 1, step: 10min}
            feeder: {file: resistor.dss, nominal_v: 230}
            households: [{demand: {file: demand.csv, unit: kW, stamp: start, power_factor: 1}}]
            hosting: {method: headroom, basis: nameplate, resolution_kwp: 0.03}
            """;

    @TempDir
    Path folder;

    private HostingResult hosting(String yaml, String... sets) {
        return Studies.only(Studies.run(folder, yaml, sets)).hosting();
    }

    /** Plain runs of the whole period, with the household's plant at its headroom and one step above. */
    private StudyResult atAndAbove(String yaml, int place, Headroom found, boolean series, String... sets) {
        double kwp = CONFIGURED_KWP.get(place) + found.kwp();
        String both =
                yaml + "compare: {'households[" + (place + 1) + "].pv.kwp': [" + kwp + ", " + (kwp + STEP_KWP) + "]}\n";
        return series ? Studies.runWithSeries(folder, both, sets) : Studies.run(folder, both, sets);
    }

    private void assertAgreesWithPlainRuns(int place, Headroom found, String... sets) {
        List<ScenarioResult> runs =
                atAndAbove(STREET, place, found, false, sets).scenarios();
        assertThat(runs.get(0).grid().compliant()).as("%s", found).isTrue();
        assertThat(runs.get(1).grid().compliance().breaches())
                .as("%s", found)
                .anyMatch(breach -> breach.limit() == found.binding().limit()
                        && breach.place().equals(found.binding().place()));
    }

    @ParameterizedTest
    @CsvSource({"120, 200, 2, overvoltage", "20, 60, 1, lines"})
    void headroomPassesInOpenDssAloneAndOneStepMoreFails(double spanM, double cableA, int place, String limit) {
        Studies.writeStreet(folder, 4, spanM, 160, cableA);
        Headroom found = hosting(STREET + SEARCH).headroom().households().get(place);
        StudyResult plain = atAndAbove(STREET, place, found, true);

        assertThat(found.binding().limit().key()).isEqualTo(limit);
        assertThat(Stream.of(0, 1).map(scenario -> Python.with("opendss")
                        .run(
                                Checkout.file("study/src/test/python/judge_in_opendss.py"),
                                folder.resolve("street.dss"),
                                Studies.seriesFile(plain, scenario),
                                1)
                        .strip()))
                .containsExactly("", limit);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theShortenedSearchAgreesWithWholeRunsOnSeededFeeders(int seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        Studies.writeStreet(folder, 4, random.nextInt(30, 110), random.nextInt(50, 200), random.nextInt(60, 200));
        String limits = List.of("{unbalance: 1%}", "{voltage_rise: 6%}", "{hot_spot_c: 90}")
                .get(seed - 1);
        if (seed == 3) {
            Path script = folder.resolve("street.dss");
            Files.writeString(
                    script,
                    Files.readString(script).replaceAll("\\.\\d\\.4 phases=1 kv=0.23", ".1.2.3.4 phases=3 kv=0.4"));
        }
        String[] sets = {"seed=" + seed, "limits=" + limits};
        List<Headroom> found = hosting(STREET + SEARCH, sets).headroom().households();

        for (int place = 0; place < found.size(); place++) {
            assertAgreesWithPlainRuns(place, found.get(place), sets);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "feeder.tap_changer=true",
                "inverter=vde4105-qu",
                "coordination=pooled strategy=self-consumption",
                "households[4].feed_in_cap={flexible:on-demand}",
                "engine=opendss"
            })
    void itHoldsUnderEveryCoupling(String changes) {
        Studies.writeStreet(folder, 4, 120, 160, 200);
        String[] sets = Stream.concat(Stream.of(changes.split(" ")), Stream.of("period.days=1", "period.step=30min"))
                .map(set -> set.replace(":", ": "))
                .toArray(String[]::new);

        assertAgreesWithPlainRuns(
                2, hosting(STREET + SEARCH, sets).headroom().households().get(2), sets);
    }

    /**
     * By hand: the line's 20 A raise the 230 V by 10 V, so it carries 4.8 kW. The household draws 10 % of 1 kW. Sizes
     * are whole steps of 0.03 kWp.
     */
    @ParameterizedTest
    @CsvSource({
        "seed=1, 4.89",
        "pv={kwp: 2} battery={kwh: 50}, 2.88",
        "pv={kwp: 2} feed_in_cap=50%, 7.59",
        "pv={kwp: 2} pv.kva_per_kwp=0.8, 4.11",
        "pv={kwp: 3} pv.existing_kwp=3 pv.kva=2, 2.88"
    })
    void theNameplateCaseMatchesAHandCalculation(String changes, double headroomKwp) throws IOException {
        Studies.writeResistor(folder);
        Studies.writeKw(folder, "demand.csv", "2023-06-19", 10, 3 * 144, step -> 1);
        Studies.run(folder, ONE_HOUSEHOLD, changes.split("(?<!:) "));
        JsonNode hosting = Studies.summary(folder).at("/scenarios/0/hosting");

        assertThat(hosting.path("headroom_min_kwp").asDouble()).isEqualTo(headroomKwp);
        assertThat(hosting.path("kwp").asDouble())
                .isCloseTo(hosting.path("existing_kwp").asDouble() + headroomKwp, within(1e-9));
        assertThat(hosting.path("binding_limit").asText()).isEqualTo("lines");
        assertThat(hosting.path("when").isNull()).isTrue();
    }

    @Test
    void otherMethodsTakeTheNameplateBasisWithTheEnergiesOfThePeriod() {
        Studies.writeResistor(folder);
        Studies.writeKw(folder, "demand.csv", "2023-06-19", 10, 3 * 144, step -> 1);
        HostingResult uniform = hosting(ONE_HOUSEHOLD, "hosting.method=uniform", "pv.kwp=1", "feed_in_cap=50%");

        assertThat(uniform.kwp()).isCloseTo(9.6, within(0.031));
        assertThat(uniform.uncappedKwp()).isEqualTo(4.89);
        assertThat(uniform.capacity().households().get(0).energy().loadKwh()).isCloseTo(24, within(1e-6));
        assertThat(hosting(ONE_HOUSEHOLD, "hosting.method=safe-cap", "pv.kwp=11")
                        .capacity()
                        .cap())
                .hasValue(0.43);
        assertThatThrownBy(() -> hosting(ONE_HOUSEHOLD, "hosting.method=best-cap"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("basis: time-series");
    }

    @Test
    void whereALimitIsBrokenOnlyThoseWhoDoNotAddToItHaveHeadroom() {
        Studies.writeStreet(folder, 4, 20, 160, 200);
        Path script = folder.resolve("street.dss");
        Studies.write(folder, "thin.dss", "Redirect '" + script.getFileName() + "'\nEdit Line.l4 normamps=10\n");
        HostingResult found = hosting(
                STREET + SEARCH, "feeder.file=thin.dss", "households[4].pv.kwp=8", "households[4].battery=none");

        assertThat(found.existingViolations())
                .extracting(breach -> breach.place().name())
                .containsExactly("line.l4");
        assertThat(found.headroom().households().get(3).kwp()).isZero();
        assertThat(found.headroom().households().get(0).kwp()).isGreaterThan(10);
        assertThat(ResultSentences.answer(found)).contains("0.5 kWp more adds to line loading at line.l4");
    }

    @ParameterizedTest
    @CsvSource({
        "feeders/rural/master.dss, 14, 48.4 10.5 Europe/Berlin",
        "data:feeders/ieee-european-lv/LVTestCase/Master.dss, 55, 53.5 -2.2 Europe/London",
        "data:feeders/enwl-4wire/ENWL_NW2_F5/Master.dss, 23, 53.5 -2.2 Europe/London",
        "data:feeders/team-nando/LV28/Master.txt, 114, -37.8 145 Australia/Melbourne",
        "data:grids-pandapower/simbench-semiurb4--2-sw/net.json, 58, 53.6 11.4 Europe/Berlin"
    })
    @Tag("slow")
    void realFeedersGetARowForEachHousehold(String file, int households, String site) throws IOException {
        Path master = file.startsWith("data:") ? ReferenceData.file(file.substring(5)) : Checkout.file(file);
        String[] place = site.split(" ");
        HostingResult found = hosting(
                """
                format: 1
                site: {latitude: %s, longitude: %s, timezone: %s}
                period: {start: 2023-03-20, days: 1, step: 1h}
                feeder: {file: '%s', nominal_v: 230}
                households: [{match: "*", demand: {annual_kwh: 4000}}]
                hosting: {method: headroom, resolution_kwp: 20, max_kwp: 600}
                """
                        .formatted(place[0], place[1], place[2], master));
        List<String> rows = Files.readAllLines(folder.resolve("out/hosting_households.csv"));

        assertThat(rows).hasSize(1 + households);
        assertThat(rows.get(0).split(",")).contains("headroom_kwp", "at_least", "binding_limit", "where", "when");
        assertThat(found.headroom().households()).noneMatch(Headroom::atLeast);
        assertThat(found.headroom().most().kwp())
                .isGreaterThan(found.headroom().least().kwp());
        assertThat(found.kwp())
                .isEqualTo(found.existingKwp() + found.headroom().least().kwp());
        assertThat(found.existingKwp() > 0).as("PV of its own").isEqualTo(file.matches(".*(LV28|simbench).*"));
        assertThat(Files.exists(folder.resolve("out/headroom.geojson"))).isEqualTo(file.contains("simbench"));
    }

    @Test
    void geoJsonHasTheLongitudeFirst() throws IOException {
        Studies.writeStreet(folder, 4, 120, 160, 200);
        Studies.write(folder, "places.csv", "b1,48.1,10.1\nb2,48.2,10.2\nb3,48.3,10.3\n");
        Studies.write(folder, "mapped.dss", "Redirect street.dss\nLatLongCoords places.csv\n");
        HostingResult found = hosting(STREET + SEARCH, "feeder.file=mapped.dss", "period.days=1");
        JsonNode features = new ObjectMapper()
                .readTree(folder.resolve("out/headroom.geojson").toFile())
                .path("features");

        assertThat(features.at("/1/geometry/coordinates")).hasToString("[10.2,48.2]");
        assertThat(features.at("/1/properties/headroom_kwp").asDouble())
                .isEqualTo(found.headroom().households().get(1).kwp());
        assertThat(features.at("/3/geometry").isNull()).isTrue();
    }
}
