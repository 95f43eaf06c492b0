package org.feedcap.profiles.internal.forecasts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.feedcap.profiles.internal.forecasts.TrialHousehold.Prices;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** How much of the gap from {@code self-consumption} to the optimum {@code adaptive-plan} closes, if it may trade. */
class PlanTrialTest {
    private static final double LEAST_SHARE = 0.7;

    /** The costs are those of a separate script, with a whole-year linear programme for the optimum. */
    @Test
    void theOptimaAreRightAndThePlanComesClose() throws IOException {
        TrialHousehold htw = TrialHouseholds.htw().coarse();
        Prices spot = market("Deutschland");
        List<TrialHousehold> rows =
                List.of(htw.sized(5, 5, 0.5).at(spot), htw.sized(10, 10, 0.6).at(spot), htw.sized(12, 12, 0.4));

        assertThat(rows.stream()
                        .mapToDouble(row -> row.cost("self-consumption"))
                        .toArray())
                .containsExactly(new double[] {615.3, 184.0, -408.7}, within(0.05));
        assertThat(rows.stream().mapToDouble(row -> row.free().cost("optimum")).toArray())
                .containsExactly(new double[] {537.4, -7.5, -574.1}, within(0.05));
        assertThat(rows.stream()
                        .mapToDouble(PlanTrialTest::shareClosed)
                        .average()
                        .orElseThrow())
                .isGreaterThan(LEAST_SHARE);
    }

    /** Prints the manual's table. */
    @Test
    @Tag("slow")
    void itDoesSoWithHouseholdsAndPricesThatItWasNotFittedTo() throws IOException {
        List<String> zones = List.of("Niederlande", "Dänemark 1", "Frankreich", "Ungarn", "Schweden 4", "Italien");
        Prices dayAndNight = new Prices(
                IntStream.range(0, 24)
                        .mapToDouble(hour -> hour < 6 ? 0.18 : 0.34)
                        .toArray(),
                new double[] {0.08});
        List<TrialHousehold> households = TrialHouseholds.unseen();
        double[] means = new double[3];
        for (int i = 0; i < households.size(); i++) {
            TrialHousehold household = households.get(i).coarse();
            String zone = zones.get(i % zones.size());
            double[] shares = {
                shareClosed(household.at(market(zone))), shareClosed(household.at(dayAndNight)), shareClosed(household)
            };
            Arrays.setAll(means, tariff -> means[tariff] + shares[tariff] / households.size());
            System.out.println(row(household.name() + " | " + zone, shares));
        }
        System.out.println(row("mean | ", means));

        assertThat(Arrays.stream(means).average().orElseThrow()).isGreaterThan(LEAST_SHARE);
    }

    private static String row(String label, double[] shares) {
        return String.format(
                Locale.ROOT, "| %s | %.0f | %.0f | %.0f |", label, 100 * shares[0], 100 * shares[1], 100 * shares[2]);
    }

    private static double shareClosed(TrialHousehold household) {
        double plain = household.cost("self-consumption");
        return (plain - household.free().cost("adaptive-plan"))
                / (plain - household.free().cost("optimum"));
    }

    /** The first 8,760 day-ahead prices of 2024 in a bidding zone: sold at the price, and bought with tax and charges. */
    private static Prices market(String zone) throws IOException {
        List<String> lines = Files.readAllLines(ReferenceData.file("prices/smard_2024_hourly.csv"));
        String[] titles = lines.get(0).split(";", -1);
        int column = IntStream.range(0, titles.length)
                .filter(i -> titles[i].startsWith(zone))
                .findFirst()
                .orElseThrow();
        double[] sell = lines.subList(1, 8761).stream()
                .map(line -> line.split(";", -1)[column].replace(".", "").replace(',', '.'))
                .mapToDouble(perMwh -> Double.parseDouble(perMwh) / 1000)
                .toArray();
        return new Prices(Arrays.stream(sell).map(price -> 1.19 * price + 0.19).toArray(), sell);
    }
}
