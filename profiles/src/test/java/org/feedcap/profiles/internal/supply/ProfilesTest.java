package org.feedcap.profiles.internal.supply;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProfilesTest {
    private static final String GENERATED = "{count: 2, demand: {annual_kwh: 4500}, pv: {kwp: 5}}";

    @TempDir
    private Path folder = Path.of("");

    private final Profiles profiles = new Profiles();

    @ParameterizedTest
    @ValueSource(strings = {"10s", "45s", "1min", "90s", "15min", "1h"})
    void digitsDoNotDependOnBlocksOrderOrThread(String step) throws IOException {
        Scenario scenario = scenario(
                "{start: 2023-03-25, days: 3, step: " + step + "}",
                "{count: 1, demand: {annual_kwh: 8000}, pv: {kwp: 5}}");
        int steps = scenario.period().steps();
        List<double[]> whole = List.of(
                all(scenario, demand(scenario, 0).kw()),
                all(scenario, pv(scenario).profile()));
        Profiles fresh = new Profiles();
        List<Profile> others = List.of(
                fresh.demand(scenario, scenario.households().get(0)).kw(),
                fresh.pv(scenario, requireNonNull(scenario.households().get(0).pv()))
                        .profile());

        IntStream.range(0, 60).parallel().forEach(trial -> {
            SplittableRandom random = new SplittableRandom(trial);
            int first = random.nextInt(steps);
            double[] block = new double[random.nextInt(1, steps - first + 1)];
            others.get(trial % 2).fill(first, block.length, block);
            assertThat(Arrays.mismatch(block, 0, block.length, whole.get(trial % 2), first, first + block.length))
                    .isEqualTo(-1);
        });
    }

    @Test
    void aDayIsTheSameInAnyPeriodAndHasTheSameEnergyAtAnyStep() throws IOException {
        Scenario week = scenario("{start: 2022-12-30, days: 7, step: 1min}", GENERATED);
        Scenario day = scenario("{start: 2023-01-02, days: 1, step: 1min}", GENERATED);
        Scenario seconds = scenario("{start: 2023-01-02, days: 1, step: 1s}", GENERATED);
        Scenario hours = scenario("{start: 2023-01-02, days: 1, step: 1h}", GENERATED);

        assertThat(all(week, demand(week, 1).kw()))
                .containsSequence(all(day, demand(day, 1).kw()));
        assertThat(all(week, pv(week).profile())).containsSequence(all(day, pv(day).profile()));
        for (Scenario other : List.of(seconds, hours)) {
            assertThat(kwh(other, demand(other, 1).kw()))
                    .isCloseTo(kwh(day, demand(day, 1).kw()), within(1e-9));
            assertThat(kwh(other, pv(other).profile())).isCloseTo(kwh(day, pv(day).profile()), within(1e-9));
        }
    }

    @Test
    void scenariosShareInstancesAndTheUserHearsThatInputIsGenerated() throws IOException {
        Scenario small = scenario("{days: 1}", GENERATED);
        Scenario large = scenario("{days: 1}", GENERATED.replace("kwp: 5", "kwp: 9"));
        Scenario east = scenario("{days: 1}", GENERATED.replace("kwp: 5", "kwp: 5, azimuth: 90"));

        assertThat(demand(small, 0).kw())
                .isSameAs(demand(large, 0).kw())
                .isNotSameAs(demand(small, 1).kw());
        assertThat(pv(small).profile()).isSameAs(pv(large).profile()).isNotSameAs(pv(east).profile());
        assertThat(pv(small).profile().generated()).isTrue();
        assertThat(pv(small).annualKwh()).isBetween(900.0, 1150.0);
        assertThat(profiles.notes()).hasSize(2).allMatch(note -> note.contains("generated"));
    }

    @Test
    void annualKwhRescalesASeriesWhoseHoursAreHeld() throws IOException {
        Files.writeString(
                folder.resolve("day.csv"),
                IntStream.range(0, 24)
                        .mapToObj(hour -> "2023-01-01 " + hour + ":00," + (hour < 12 ? 1 : 3))
                        .collect(Collectors.joining("\n", "time,load_kw\n", "")));
        Scenario scenario =
                scenario("{start: 2023-01-01, days: 1}", "{count: 1, demand: {file: day.csv, annual_kwh: 8760}}");
        Profile kw = demand(scenario, 0).kw();

        // The file's mean of 2 kW becomes 1 kW.
        assertThat(Arrays.copyOfRange(all(scenario, kw), 718, 722)).containsExactly(0.5, 0.5, 1.5, 1.5);
        assertThat(kw.resolutionS()).isEqualTo(3600);
        assertThat(kw.generated()).isFalse();
        assertThat(profiles.notes()).singleElement().asString().contains("shorter than a year");
        assertThat(profiles.files()).singleElement().asString().endsWith("day.csv");
    }

    @Test
    void aSeriesOfZerosCannotBeRescaled() throws IOException {
        Files.writeString(folder.resolve("zero.csv"), "time,kw\n2023-01-01 00:00,0\n2023-01-01 12:00,0\n");
        Scenario scenario =
                scenario("{start: 2023-01-01, days: 1}", "{count: 1, demand: {file: zero.csv, annual_kwh: 100}}");

        assertThatThrownBy(() -> demand(scenario, 0))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("holds no energy");
    }

    @Test
    void aShortShapeBeginsWithThePeriodAndAYearlyOneAtNewYear() {
        Period period = Period.of(ZoneOffset.UTC, LocalDate.of(2023, 1, 3), 1, 3600);
        double[] steps = new double[3];

        profiles.repeating(period, new double[] {1, 2, 6}, 1800).fill(0, 3, steps);
        assertThat(steps).containsExactly(1.5, 3.5, 4);
        profiles.repeating(period, IntStream.range(0, 8760).asDoubleStream().toArray(), 3600)
                .fill(0, 3, steps);
        assertThat(steps).containsExactly(48, 49, 50);
        assertThat(profiles.repeating(period, new double[] {1, 2}, 60))
                .isSameAs(profiles.repeating(period, new double[] {1, 2}, 60));
    }

    /** The totals that the authors' program gives. */
    @Test
    void readsTheMeasuredYearOntoAnotherYear() throws IOException {
        Path file = ReferenceData.file("profiles/htw-pvprog/pvprog_input.csv.gz");
        Scenario scenario = scenario(
                "{start: 2023-01-01, days: 365}",
                "{count: 1, demand: {file: '%s'}, pv: {kwp: 5, file: '%s'}}".formatted(file, file));
        double[] loadKw = all(scenario, demand(scenario, 0).kw());
        double[] kwPerKwp = all(scenario, pv(scenario).profile());
        double directKwh = IntStream.range(0, loadKw.length)
                .mapToDouble(minute -> Math.min(loadKw[minute], 5 * kwPerKwp[minute]) / 60)
                .sum();

        assertThat(demand(scenario, 0).annualKwh()).isCloseTo(5010.10, within(0.005));
        assertThat(5 * pv(scenario).annualKwh()).isCloseTo(5020.37, within(0.005));
        assertThat(directKwh).isCloseTo(1497.62, within(0.005));
        assertThat(pv(scenario).perKwp()).isTrue();
    }

    /** Each file's name holds its energy in 2021, rounded down. */
    @Test
    void assignsTheLemlabHouseholdsInNameOrder() throws IOException {
        Path files = ReferenceData.file("profiles/lemlab-households");
        Scenario scenario = scenario(
                "{start: 2021-06-01, days: 7}",
                "{count: 30, demand: {file: '" + files + "/hh/*.csv.gz', column: power, unit: W},"
                        + " pv: {kwp: 5, file: '" + files + "/pv/*.csv.gz', unit: kW/kWp}}");

        assertThat(demand(scenario, 0).annualKwh()).isBetween(2468.0, 2469.0);
        assertThat(demand(scenario, 28).annualKwh()).isBetween(5027.0, 5028.0);
        assertThat(demand(scenario, 29)).isSameAs(demand(scenario, 0));
        assertThat(pv(scenario).annualKwh()).isBetween(645.0, 1135.0);
    }

    private Scenario scenario(String period, String households) throws IOException {
        Path file = Files.writeString(
                folder.resolve("case.yaml"),
                """
                format: 1
                site: {latitude: 52.21, longitude: 14.12, timezone: Europe/Berlin}
                period: %s
                households:
                  - %s
                """
                        .formatted(period, households));
        return CaseReader.read(file, List.of()).scenarios().get(0);
    }

    private Demand demand(Scenario scenario, int household) {
        return profiles.demand(scenario, scenario.households().get(household));
    }

    private PvOutput pv(Scenario scenario) {
        return profiles.pv(scenario, requireNonNull(scenario.households().get(0).pv()));
    }

    private static double[] all(Scenario scenario, Profile profile) {
        double[] values = new double[scenario.period().steps()];
        profile.fill(0, values.length, values);
        return values;
    }

    private static double kwh(Scenario scenario, Profile kw) {
        return Arrays.stream(all(scenario, kw)).sum() * scenario.period().stepH();
    }
}
