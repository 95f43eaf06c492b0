package org.feedcap.study.internal.hosting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.population.SeededSampler;
import org.feedcap.simulation.internal.results.HostingResult;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.ResultSentences;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.SearchResult;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.study.internal.run.Studies;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.Python;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HostingTest {
    private static final int HOUSEHOLDS = 6;
    private static final String STREET =
            """
            period: {start: 2023-05-01, days: 21, step: 5min}
            feeder: {file: street.dss, nominal_v: 230}
            households:
              - match: "*"
                demand: {annual_kwh: 4000}
            """;
    private static final String PLANT =
            "pv: {kwp: 14}, battery: {kwh_per_kwp: 0.5}, strategy: clear-sky-reserve, feed_in_cap: 60%";
    private static final String ALL_WITH_PV = STREET + "  - {match: \"*\", " + PLANT + "}\n";

    @TempDir
    Path folder;

    private HostingResult hosting(String yaml, String... sets) {
        return Studies.only(Studies.run(folder, yaml, sets)).hosting();
    }

    /** The first households of a draw have their PV. */
    private static String adopted(long seed, int draw, int stage) {
        List<String> names =
                IntStream.rangeClosed(1, HOUSEHOLDS).mapToObj(h -> "h" + h).toList();
        return STREET
                + new SeededSampler(seed, "adoption", draw)
                        .order(names, name -> name).stream()
                                .limit(stage)
                                .map(name -> "  - {match: " + name + ", " + PLANT + "}\n")
                                .collect(Collectors.joining());
    }

    /** What dss-python finds broken when it solves the households' powers of this case, step by step. */
    private String brokenInOpenDssAlone(String yaml, String... sets) {
        StudyResult result = Studies.runWithSeries(folder, yaml, sets);
        return Python.with("opendss")
                .run(
                        Checkout.file("study/src/test/python/judge_in_opendss.py"),
                        folder.resolve("street.dss"),
                        Studies.seriesFile(result, 0),
                        2)
                .strip();
    }

    @ParameterizedTest
    @CsvSource({"150, 100, 100, overvoltage", "20, 30, 200, transformer", "20, 100, 50, lines"})
    @Tag("slow")
    void uniformPassesInOpenDssAloneAndOneStepMoreFails(double spanM, double kva, double cableA, String limit) {
        Studies.writeStreet(folder, HOUSEHOLDS, spanM, kva, cableA);
        HostingResult found = hosting(ALL_WITH_PV + "hosting: {method: uniform}");

        assertThat(found.capacity().binding().limit().key()).isEqualTo(limit);
        assertThat(found.kwp()).isCloseTo(HOUSEHOLDS * found.kwpPerHousehold(), within(1e-9));
        assertThat(found.gainOverNoCap()).isGreaterThan(0.2);
        assertThat(brokenInOpenDssAlone(ALL_WITH_PV, "pv.kwp=" + found.kwpPerHousehold()))
                .isEmpty();
        assertThat(brokenInOpenDssAlone(ALL_WITH_PV, "pv.kwp=" + (found.kwpPerHousehold() + 0.1)))
                .isEqualTo(limit);
    }

    @Test
    @Tag("slow")
    void safeCapPassesInOpenDssAloneAndOnePercentMoreFails() {
        Studies.writeStreet(folder, HOUSEHOLDS, 150, 100, 100);
        double cap = hosting(ALL_WITH_PV + "hosting: {method: safe-cap}")
                .capacity()
                .cap()
                .orElseThrow();

        assertThat(brokenInOpenDssAlone(ALL_WITH_PV, "feed_in_cap=" + cap)).isEmpty();
        assertThat(brokenInOpenDssAlone(ALL_WITH_PV, "feed_in_cap=" + (cap + 0.01)))
                .isEqualTo("overvoltage");
    }

    @Test
    @Tag("slow")
    void bestCapPassesInOpenDssAloneAndOneStepMoreFails() {
        Studies.writeStreet(folder, HOUSEHOLDS, 150, 100, 100);
        HostingResult found = hosting(ALL_WITH_PV + "hosting: {method: best-cap, curtailment_budget: 3%}");
        String cap = "feed_in_cap=" + found.capacity().cap().orElseThrow();
        String larger = "pv.kwp=" + (found.kwpPerHousehold() + 0.1);

        assertThat(brokenInOpenDssAlone(ALL_WITH_PV, cap, "pv.kwp=" + found.kwpPerHousehold()))
                .isEmpty();
        assertThat(Arrays.stream(found.curtailedShares()).max().orElseThrow()).isBetween(0.02, 0.03);
        boolean overBudget = !withinBudget(Studies.only(Studies.run(folder, ALL_WITH_PV, cap, larger)), false);
        assertThat(overBudget || !brokenInOpenDssAlone(ALL_WITH_PV, cap, larger).isEmpty())
                .isTrue();
    }

    @Test
    @Tag("slow")
    void theMedianDrawPassesInOpenDssAloneAndItsNextHouseholdFails() {
        Studies.writeStreet(folder, HOUSEHOLDS, 100, 100, 100);
        SearchResult.Draw draw = hosting(ALL_WITH_PV + "hosting: {method: adoption, draws: 9}")
                .capacity()
                .percentile(0.5);

        assertThat(draw.adopters()).isBetween(1, HOUSEHOLDS - 1);
        assertThat(brokenInOpenDssAlone(adopted(1, draw.number(), draw.adopters())))
                .isEmpty();
        assertThat(brokenInOpenDssAlone(adopted(1, draw.number(), draw.adopters() + 1)))
                .isEqualTo("overvoltage");
    }

    /** With the phases evenly taken, the neutral carries nothing and the feeder is fine again. */
    @Test
    void aDrawEndsAtItsFirstFailureThoughLaterHouseholdsWouldCureIt() {
        Studies.writeStreet(folder, HOUSEHOLDS, 100, 100, 100);
        ScenarioResult result =
                Studies.only(Studies.run(folder, ALL_WITH_PV + "hosting: {method: adoption, draws: 20}"));

        assertThat(result.grid().compliant()).as("with all homes").isTrue();
        assertThat(result.hosting().capacity().draws())
                .filteredOn(draw -> draw.binding() != null)
                .hasSizeGreaterThan(5);
    }

    private String[] randomStreet(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Studies.writeStreet(
                folder, HOUSEHOLDS, random.nextInt(60, 170), random.nextInt(35, 100), random.nextInt(60, 120));
        List<String> strategies =
                List.of("self-consumption", "scheduled", "dynamic-limit", "peak-shaving", "min-curtailment");
        return new String[] {
            "seed=" + seed,
            "period.step=10min",
            "period.days=28",
            "strategy=" + strategies.get(seed % strategies.size())
        };
    }

    private static String list(IntStream values, IntFunction<String> text) {
        return values.mapToObj(text).collect(Collectors.joining(", ", "[", "]"));
    }

    private static long passingInARow(StudyResult result) {
        return result.scenarios().stream()
                .takeWhile(scenario -> scenario.grid().compliant())
                .count();
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void uniformAndSafeCapEqualAFullScanOverTheWholePeriod(int seed) {
        String[] sets = randomStreet(seed);
        String sizes = "compare: {pv.kwp: " + list(IntStream.rangeClosed(1, 60), k -> Double.toString(k / 2.0)) + "}";
        String caps = "compare: {feed_in_cap: " + list(IntStream.rangeClosed(0, 100), percent -> percent + "%") + "}";

        assertThat(hosting(ALL_WITH_PV + "hosting: {resolution_kwp: 0.5, max_kwp: 30}", sets)
                        .kwpPerHousehold())
                .isEqualTo(passingInARow(Studies.run(folder, ALL_WITH_PV + sizes, sets)) / 2.0);
        assertThat(hosting(ALL_WITH_PV + "hosting: {method: safe-cap}", sets)
                        .capacity()
                        .cap())
                .hasValue((passingInARow(Studies.run(folder, ALL_WITH_PV + caps, sets)) - 1) / 100.0);
    }

    /** The source swings by 4 %, so that the tap moves several times a day. */
    private String[] randomStreetWithATapChanger(int seed, int days) {
        Studies.writeKw(folder, "source.csv", "2023-04-30", 60, 6 * 24, hour -> 1.02 + 0.04 * Math.sin(hour / 3.0));
        return Stream.concat(
                        Stream.of(randomStreet(seed)),
                        Stream.of(
                                "period.days=" + days,
                                "feeder.source_pu={file: source.csv, unit: pu, stamp: start}",
                                "feeder.tap_changer=true"))
                .toArray(String[]::new);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    @Tag("slow")
    void safeCapEqualsAFullScanWithATapChanger(int seed) {
        String[] sets = randomStreetWithATapChanger(seed, 2);
        String yaml = ALL_WITH_PV.replace("kwp: 14", "kwp: 28");
        String caps = "compare: {feed_in_cap: " + list(IntStream.rangeClosed(0, 70), percent -> percent + "%") + "}";
        long passing = passingInARow(Studies.run(folder, yaml + caps, sets));

        assertThat(passing).isBetween(2L, 70L);
        assertThat(hosting(yaml + "hosting: {method: safe-cap}", sets)
                        .capacity()
                        .cap())
                .hasValue((passing - 1) / 100.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void uniformEqualsAFullScanWithATapChanger(int seed) {
        String[] sets = randomStreetWithATapChanger(seed, 4);
        String sizes = "compare: {pv.kwp: " + list(IntStream.rangeClosed(1, 30), Integer::toString) + "}";
        StudyResult scan = Studies.run(folder, ALL_WITH_PV + sizes, sets);
        int passing = (int) passingInARow(scan);

        assertThat(passing).isBetween(1, 29);
        assertThat(scan.scenarios().get(passing).grid().tapChanges()).isPositive();
        assertThat(hosting(ALL_WITH_PV + "hosting: {resolution_kwp: 1, max_kwp: 30}", sets)
                        .kwpPerHousehold())
                .isEqualTo(passing);
    }

    @ParameterizedTest
    @CsvSource({"6, false", "7, false", "8, false", "6, true", "8, true"})
    @Tag("slow")
    void adoptionEqualsAFullScanOfEveryStage(int seed, boolean tapChanger) {
        String[] sets = tapChanger ? randomStreetWithATapChanger(seed, 3) : randomStreet(seed);

        for (SearchResult.Draw draw : hosting(ALL_WITH_PV + "hosting: {method: adoption, draws: 4}", sets)
                .capacity()
                .draws()) {
            long stages = IntStream.rangeClosed(1, HOUSEHOLDS)
                    .takeWhile(stage -> !Studies.run(folder, adopted(seed, draw.number(), stage), sets)
                            .breaksLimits())
                    .count();
            assertThat(draw.adopters()).as("draw %d", draw.number()).isEqualTo(stages);
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"10, false, false", "11, true, false", "12, false, true"})
    void bestCapEqualsAFullScanOfSizesAndCaps(int seed, boolean forFeeder, boolean tapChanger) {
        String[] sets = tapChanger
                ? randomStreetWithATapChanger(seed, 2)
                : Stream.concat(Arrays.stream(randomStreet(seed)), Stream.of("period.days=10"))
                        .toArray(String[]::new);
        String scan = "compare: {pv.kwp: " + list(IntStream.rangeClosed(1, 12), k -> Integer.toString(2 * k))
                + ", feed_in_cap: " + list(IntStream.rangeClosed(25, 100), percent -> percent + "%") + "}";
        Scenario best = Studies.run(folder, ALL_WITH_PV + scan, sets).scenarios().stream()
                .filter(scenario -> scenario.grid().compliant() && withinBudget(scenario, forFeeder))
                .reduce((earlier, later) -> later)
                .orElseThrow()
                .scenario();

        HostingResult found = hosting(
                ALL_WITH_PV + "hosting: {method: best-cap, resolution_kwp: 2, max_kwp: 24, budget_for: "
                        + (forFeeder ? "feeder}" : "household}"),
                sets);

        assertThat(List.of(
                        ResultSentences.number(found.kwpPerHousehold()),
                        Math.round(100 * found.capacity().cap().orElseThrow()) + "%"))
                .isEqualTo(best.settings().stream().map(Scenario.Setting::text).toList());
    }

    private static boolean withinBudget(ScenarioResult scenario, boolean forFeeder) {
        return forFeeder
                ? scenario.energy().curtailedShare() <= 0.03
                : scenario.runs().get(0).households().stream()
                        .allMatch(household -> household.energy().curtailedShare() <= 0.03);
    }

    @ParameterizedTest
    @CsvSource({"limits.hot_spot_c=60, HOT_SPOT", "limits.voltage_rise=3%, VOLTAGE_RISE"})
    void otherLimitsBindASearchAsTheyDoAVerdict(String set, Limit limit) {
        Studies.writeStreet(folder, HOUSEHOLDS, 40, 50, 200);
        HostingResult found = hosting(ALL_WITH_PV + "hosting: {method: uniform}", set);

        assertThat(found.capacity().binding().limit()).isEqualTo(limit);
        assertThat(Studies.run(folder, ALL_WITH_PV, set, "pv.kwp=" + found.kwpPerHousehold())
                        .breaksLimits())
                .isFalse();
        assertThat(Studies.run(folder, ALL_WITH_PV, set, "pv.kwp=" + (found.kwpPerHousehold() + 0.1))
                        .breaksLimits())
                .isTrue();
    }

    /** Heating draws its kW on one winter day from 11:00 to 13:00, when the sun shines too. */
    private String withWinterHeating(double kw, String pvOwners) {
        Studies.writeKw(
                folder,
                "heating.csv",
                "2023-01-01",
                60,
                24 * 200,
                hour -> hour == 24 * 9 + 11 || hour == 24 * 9 + 12 ? kw : 0.3);
        return """
                period: {start: 2023-01-01, days: 190, step: 1h}
                feeder: {file: street.dss, nominal_v: 230}
                hosting: {method: uniform}
                households:
                  - {match: "*", demand: {file: heating.csv, unit: kW}}
                  - {match: "%s", pv: {kwp: 5}}
                """
                .formatted(pvOwners);
    }

    @Test
    void aWinterUndervoltageDoesNotMakeTheCapacityOfSinglePhasePvZero() {
        Studies.writeStreet(folder, HOUSEHOLDS, 150, 250, 300);
        HostingResult found = hosting(withWinterHeating(11, "h1"));

        assertThat(found.existingViolations()).extracting(LimitValue::limit).contains(Limit.UNDERVOLTAGE);
        assertThat(found.kwp()).isGreaterThan(1);
        assertThat(hosting(withWinterHeating(11, "h1"), "limits.existing_tolerance=0%")
                        .kwp())
                .isZero();
    }

    @Test
    void aWinterOverloadDoesNotExcuseASmallerOneInSummer() {
        Studies.writeStreet(folder, HOUSEHOLDS, 10, 30, 300);
        HostingResult found = hosting(withWinterHeating(8, "*"));
        LimitValue binding = found.capacity().binding();

        assertThat(found.existingViolations()).singleElement().satisfies(existing -> assertThat(existing.value())
                .isGreaterThan(1.5));
        assertThat(binding.limit()).isEqualTo(Limit.TRANSFORMER);
        assertThat(binding.value()).isBetween(1.0, 1.03);
        assertThat(binding.when().getMonthValue()).isGreaterThan(2);
    }

    @Test
    void existingPlantsKeepTheirSizeAndCap() {
        Studies.writeStreet(folder, HOUSEHOLDS, 100, 100, 100);
        HostingResult found = hosting(ALL_WITH_PV
                + "  - {match: h1, pv: {kwp: 4, existing: true}, feed_in_cap: 70%}\nhosting: {method: best-cap}");

        assertThat(found.existingKwp()).isEqualTo(4);
        assertThat(found.capacity().households().get(0).household().capKw()).isCloseTo(2.8, within(1e-9));
        assertThat(found.kwp()).isCloseTo(4 + 5 * found.kwpPerHousehold(), within(1e-9));
    }

    @Test
    void noLimitAndNoCapacityAreSaidInWords() {
        Studies.writeStreet(folder, HOUSEHOLDS, 100, 100, 100);
        String yaml = ALL_WITH_PV + "hosting: {method: uniform}";

        assertThat(ResultSentences.answer(hosting(yaml, "feed_in_cap=2 kW")))
                .isEqualTo("No limit is reached up to 50 kWp per household, where the search ends.");
        assertThat(ResultSentences.answer(hosting(yaml, "hosting.resolution_kwp=40")))
                .startsWith("The feeder has no room for more PV: 40 kWp per household ");
    }
}
