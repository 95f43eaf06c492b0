package org.feedcap.profiles.internal.generated;

import org.feedcap.scenario.internal.model.DemandSpec;
import org.jspecify.annotations.Nullable;

/**
 * What sets one type of demand apart.
 *
 * @param weekendActivity a weekend day's activity over a workday's
 * @param winterActivity how much higher activity is in midwinter than on average
 * @param dailySpread how far a day's activity strays from the usual, at most
 * @param backgroundShare the part of the activity that is lights and other small, lasting loads
 * @param awayShare the chance that the building stands empty in a given week
 */
record DemandHabits(
        DailyActivity workday,
        DailyActivity weekend,
        double weekendActivity,
        double winterActivity,
        double dailySpread,
        double backgroundShare,
        double awayShare,
        Appliance[] appliances,
        @Nullable ThermalDemand thermal) {

    private static final DailyActivity WORKDAY =
            new DailyActivity(6, 4, 3, 2, 2, 4, 9, 12, 10, 8, 8, 10, 11, 10, 9, 9, 11, 15, 19, 20, 18, 16, 13, 9);
    private static final DailyActivity WEEKEND =
            new DailyActivity(7, 5, 3, 2, 2, 2, 4, 7, 11, 14, 15, 17, 16, 13, 12, 12, 13, 16, 18, 18, 17, 15, 13, 10);
    private static final DailyActivity BY_DAY =
            new DailyActivity(2, 1, 1, 1, 1, 2, 6, 12, 17, 20, 22, 26, 26, 22, 19, 17, 15, 13, 12, 10, 8, 6, 4, 3);
    private static final DailyActivity BY_NIGHT =
            new DailyActivity(19, 14, 9, 6, 5, 6, 7, 5, 3, 2, 2, 2, 3, 3, 3, 3, 5, 9, 15, 21, 25, 26, 26, 23);
    private static final DailyActivity OPEN =
            new DailyActivity(1, 1, 1, 1, 1, 2, 4, 11, 22, 27, 28, 28, 26, 25, 26, 26, 24, 19, 12, 6, 3, 2, 1, 1);
    private static final DailyActivity MOSTLY_CLOSED =
            new DailyActivity(3, 3, 3, 3, 3, 3, 4, 6, 10, 14, 15, 15, 14, 12, 10, 8, 7, 6, 5, 4, 4, 3, 3, 3);

    static DemandHabits of(DemandSpec.Type type) {
        return switch (type) {
            case STANDARD -> household(WORKDAY, WEEKEND, null);
            case DAY_ACTIVE -> household(BY_DAY, BY_DAY, null);
            case NIGHT_ACTIVE -> household(BY_NIGHT, BY_NIGHT, null);
            case HEAT_PUMP -> household(WORKDAY, WEEKEND, ThermalDemand.HEATING);
            case AIR_CONDITIONING -> household(WORKDAY, WEEKEND, ThermalDemand.COOLING);
            case BUSINESS -> new DemandHabits(OPEN, MOSTLY_CLOSED, 0.3, 0.1, 0.15, 0.7, 0, Appliance.AT_WORK, null);
        };
    }

    /** Those who are out on workdays are less so at the weekend. */
    DemandHabits with(Lifestyle lifestyle) {
        return new DemandHabits(
                workday.withDaytime(lifestyle.daytime()),
                weekend.withDaytime(Math.sqrt(lifestyle.daytime())),
                weekendActivity,
                winterActivity * lifestyle.winter(),
                dailySpread,
                backgroundShare,
                awayShare,
                appliances,
                thermal);
    }

    private static DemandHabits household(
            DailyActivity workday, DailyActivity weekend, @Nullable ThermalDemand thermal) {
        return new DemandHabits(workday, weekend, 1.1, 0.27, 0.55, 0.42, 0.04, Appliance.AT_HOUSEHOLD, thermal);
    }
}
