package org.feedcap.profiles.internal.generated;

import java.util.List;

/** Demand that follows the air's temperature. It is counted in multiples of the household's other demand. */
enum ThermalDemand {
    /** An air-source heat pump for rooms and hot water: half of a household's electricity in central Europe. */
    HEATING {
        @Override
        double need(double airC) {
            double heatK = Math.max(0, HEATING_BELOW_C - airC) + HOT_WATER_K;
            double performance = Math.max(1.5, Math.min(4.5, 3 + 0.08 * airC));
            return heatK / performance;
        }

        @Override
        double scale(double meanNeed) {
            return 0.4;
        }
    },

    /** Air conditioning: a sixth of a household's electricity in central Europe, half in the tropics. */
    COOLING {
        @Override
        double need(double airC) {
            return Math.max(0, airC - COOLING_ABOVE_C);
        }

        @Override
        double scale(double meanNeed) {
            // Those who cool all year put up with more heat.
            return 0.4 / Math.sqrt(meanNeed + 0.5);
        }
    };

    private static final double HEATING_BELOW_C = 15;
    private static final double COOLING_ABOVE_C = 19;

    /** Hot water takes as much heat as the rooms would if it were this much colder. */
    private static final double HOT_WATER_K = 1.5;

    /**
     * A calendar year's demand.
     *
     * @param hourly by day and clock hour
     * @param daily the mean of each day's hours
     * @param usualDaily likewise in the year that has the stated energy, which differs for a short weather file
     * @param peak the highest hour of that year
     */
    record Year(float[][] hourly, double[] daily, double[] usualDaily, double peak) {}

    /** Electric power, on a scale of its own. */
    abstract double need(double airC);

    /** Turns the need into multiples of the household's other demand, where the year has this mean need. */
    abstract double scale(double meanNeed);

    Year over(List<SiteConditions.Day> days, Climate climate, MeasuredAir air) {
        float[][] usual = new float[days.size()][24];
        float[][] hourly = new float[days.size()][24];
        double sum = 0;
        for (SiteConditions.Day day : days) {
            for (int hour = 0; hour < 24; hour++) {
                long minute = day.firstEpochMinute() + hour * 60L;
                double usualC = air.usualC(minute * 60, climate.airC(Math.floorDiv(minute, 60)));
                usual[day.index()][hour] = (float) need(usualC);
                hourly[day.index()][hour] = (float) need(air.actualC(minute * 60, usualC));
                sum += usual[day.index()][hour];
            }
        }
        float scale = (float) scale(sum / (24 * days.size()));
        double[] daily = new double[days.size()];
        double[] usualDaily = new double[days.size()];
        double peak = 0;
        for (int day = 0; day < daily.length; day++) {
            for (int hour = 0; hour < 24; hour++) {
                hourly[day][hour] *= scale;
                daily[day] += hourly[day][hour] / 24.0;
                usualDaily[day] += usual[day][hour] * scale / 24.0;
                peak = Math.max(peak, usual[day][hour] * scale);
            }
        }
        return new Year(hourly, daily, usualDaily, peak);
    }
}
