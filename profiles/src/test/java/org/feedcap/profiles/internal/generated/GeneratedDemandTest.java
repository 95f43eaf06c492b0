package org.feedcap.profiles.internal.generated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.feedcap.profiles.internal.generated.Years.LINDENBERG;
import static org.feedcap.profiles.internal.generated.Years.MINUTES;
import static org.feedcap.profiles.internal.generated.Years.SINGAPORE;
import static org.feedcap.profiles.internal.generated.Years.SYDNEY;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.feedcap.scenario.internal.model.DemandSpec.Type;
import org.feedcap.scenario.internal.model.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class GeneratedDemandTest {
    private static final Site BERLIN = Years.site(52.5, 13.4, "Europe/Berlin");

    @ParameterizedTest
    @CsvSource({
        "STANDARD, 4500, 52.5, Europe/Berlin, 2023",
        "STANDARD, 0, 52.5, Europe/Berlin, 2023",
        "STANDARD, 20, -33.4, America/Santiago, 2024",
        "DAY_ACTIVE, 3000, -31.5, Australia/Lord_Howe, 2023",
        "NIGHT_ACTIVE, 3000, -13.8, Pacific/Apia, 2011",
        "HEAT_PUMP, 9000, 78.2, Arctic/Longyearbyen, 2024",
        "HEAT_PUMP, 4000, 1.3, Asia/Singapore, 2023",
        "AIR_CONDITIONING, 6000, 27.7, Asia/Kathmandu, 2023",
        "AIR_CONDITIONING, 6000, -90, -12:00, 2023",
        "BUSINESS, 2000000, 21.3, Pacific/Kiritimati, 2023"
    })
    void aCalendarYearHasTheStatedEnergy(Type type, double annualKwh, double latitudeDeg, String zone, int year) {
        Site site = Years.site(latitudeDeg, 0, zone);
        long first = Years.midnight(site, year + "-01-01");
        double[] kw = new double[(int) (Years.midnight(site, (year + 1) + "-01-01") - first)];
        new GeneratedDemand(new SiteConditions(site, 1), "h1", type, annualKwh).fillKw(first, kw.length, kw);

        assertThat(Years.kwh(kw)).isCloseTo(annualKwh, within(1e-9 * annualKwh));
        assertThat(Arrays.stream(kw).min().orElseThrow()).isNotNegative();
    }

    @Test
    void twelveMonthsFromJulyHaveNearlyTheStatedEnergy() {
        double[] kw = new double[MINUTES];
        new GeneratedDemand(new SiteConditions(BERLIN, 1), "h1", Type.STANDARD, 4500)
                .fillKw(Years.midnight(BERLIN, "2022-07-01"), MINUTES, kw);

        assertThat(Years.kwh(kw)).isCloseTo(4500, withinPercentage(0.3));
    }

    @Test
    void householdsAndSeedsDiffer() {
        double[] first = Years.demand(BERLIN, 1, "h1", Type.STANDARD, 4500);

        assertThat(Arrays.equals(Years.demand(BERLIN, 1, "h1", Type.STANDARD, 4500), first))
                .isTrue();
        assertThat(Years.correlation(Years.demand(BERLIN, 1, "h2", Type.STANDARD, 4500), first))
                .isBetween(0.0, 0.25);
        assertThat(Years.correlation(Years.demand(BERLIN, 2, "h1", Type.STANDARD, 4500), first))
                .isBetween(0.0, 0.25);
    }

    @Test
    void winterIsBusierInEitherHemisphere() {
        assertThat(januaryOverJuly(street(LINDENBERG, Type.STANDARD))).isBetween(1.25, 1.7);
        assertThat(januaryOverJuly(street(SYDNEY, Type.STANDARD))).isBetween(0.6, 0.9);
        assertThat(januaryOverJuly(street(SINGAPORE, Type.STANDARD))).isBetween(0.9, 1.1);
    }

    @Test
    void daysFollowTheLocalClockThroughDaylightSaving() {
        GeneratedDemand onSummerTime = new GeneratedDemand(new SiteConditions(BERLIN, 1), "h1", Type.STANDARD, 4500);
        Site fixed = Years.site(52.5, 13.4, "+01:00");
        GeneratedDemand onWinterTime = new GeneratedDemand(new SiteConditions(fixed, 1), "h1", Type.STANDARD, 4500);
        double[] summer = new double[1440];
        double[] anHourLater = new double[1440];
        long midnight = Years.midnight(BERLIN, "2023-07-04");
        onSummerTime.fillKw(midnight, 1440, summer);
        onWinterTime.fillKw(midnight + 60, 1440, anHourLater);

        assertThat(summer).containsExactly(anHourLater, within(0.02));
    }

    @Test
    void theTypesAreActiveAtTheirOwnHours() {
        double standard = Years.share(street(LINDENBERG, Type.STANDARD), 8, 17);

        assertThat(Years.share(street(LINDENBERG, Type.DAY_ACTIVE), 8, 17)).isGreaterThan(standard + 0.12);
        assertThat(Years.share(street(LINDENBERG, Type.BUSINESS), 8, 17)).isGreaterThan(standard + 0.12);
        assertThat(Years.share(street(LINDENBERG, Type.NIGHT_ACTIVE), 8, 17)).isLessThan(standard - 0.12);
    }

    @Test
    void aBusinessRestsAtTheWeekendAndAHouseholdDoesNot() {
        assertThat(sundaysOverWednesdays(street(LINDENBERG, Type.BUSINESS))).isLessThan(0.6);
        assertThat(sundaysOverWednesdays(street(LINDENBERG, Type.STANDARD))).isBetween(1.0, 1.2);
    }

    @ParameterizedTest
    @EnumSource(names = {"HEAT_PUMP", "AIR_CONDITIONING"})
    void thermalDemandFollowsTheDaysOwnTemperatureWithinItsSeason(Type type) {
        double[] kw = street(LINDENBERG, type);
        GeneratedWeather weather = new GeneratedWeather(LINDENBERG, 1);
        int firstDay = type == Type.HEAT_PUMP ? 0 : 180;
        long newYear = weather.days().dayAt(Years.midnight(LINDENBERG, "2023-01-01"));
        double[] dailyKwh = new double[45];
        double[] dailyC = new double[45];
        Arrays.setAll(dailyKwh, day -> Years.kwh(kw, firstDay + day, 1));
        Arrays.setAll(
                dailyC,
                day -> Arrays.stream(weather.day(newYear + firstDay + day).airC())
                                .sum()
                        / 1440);

        assertThat(Years.correlation(dailyKwh, dailyC) * (type == Type.HEAT_PUMP ? -1 : 1))
                .isGreaterThan(0.8);
    }

    private static double[] street(Site site, Type type) {
        double[] sum = new double[MINUTES];
        for (int household = 0; household < 8; household++) {
            double[] kw = Years.demand(site, 1, "h" + household, type, 4500);
            for (int minute = 0; minute < MINUTES; minute++) {
                sum[minute] += kw[minute];
            }
        }
        return sum;
    }

    private static double januaryOverJuly(double[] kw) {
        return Years.kwh(kw, 0, 31) / Years.kwh(kw, 181, 31);
    }

    private static double sundaysOverWednesdays(double[] kw) {
        return IntStream.range(0, 52)
                        .mapToDouble(week -> Years.kwh(kw, 7 * week, 1))
                        .sum()
                / IntStream.range(0, 52)
                        .mapToDouble(week -> Years.kwh(kw, 7 * week + 3, 1))
                        .sum();
    }
}
