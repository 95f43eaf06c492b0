package org.feedcap.study.internal.generated;

import java.util.List;

/** Demand that follows the air's temperature. It is counted in multiples of the home's other demand. */
enum Thermal {
    /** An air-source heat pump for rooms and hot water: half of a home's electricity in central Europe. */
    HEATING {
        @Override
        double need(double airC) {
            double heatK = Math.max(0, HEATING_BELOW_C - airC) + HOT_WATER_K;
            double performance = Math.max(1.5, Math.min(4.5, 3 + 0.08 * airC));
            return heatK / performance;
        }

        @Override
        double yearlyMultiple(double meanNeed) {
            return 0.4 * meanNeed;
        }
    },

    /** Air conditioning: a sixth of a home's electricity in central Europe, half in the tropics. */
    COOLING {
        @Override
        double need(double airC) {
            return Math.max(0, airC - COOLING_ABOVE_C);
        }

        @Override
        double yearlyMultiple(double meanNeed) {
            // Those who cool all year put up with more heat.
            return meanNeed * 0.4 / Math.sqrt(meanNeed + 0.5);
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
     * @param peak the highest hour
     */
    record Year(float[][] hourly, double[] daily, double peak) {}

    /** Electric power, on a scale of its own. */
    abstract double need(double airC);

    abstract double yearlyMultiple(double meanNeed);

    Year over(List<Neighbourhood.Day> days, Climate climate) {
        float[][] hourly = new float[days.size()][24];
        double sum = 0;
        for (Neighbourhood.Day day : days) {
            long firstHour = Math.floorDiv(day.firstEpochMinute(), 60);
            for (int hour = 0; hour < 24; hour++) {
                hourly[day.index()][hour] = (float) need(climate.airC(firstHour + hour));
                sum += hourly[day.index()][hour];
            }
        }
        double mean = sum / (24 * days.size());
        float scale = mean > 0 ? (float) (yearlyMultiple(mean) / mean) : 0;
        double[] daily = new double[days.size()];
        double peak = 0;
        for (int day = 0; day < daily.length; day++) {
            for (int hour = 0; hour < 24; hour++) {
                hourly[day][hour] *= scale;
                daily[day] += hourly[day][hour] / 24.0;
                peak = Math.max(peak, hourly[day][hour]);
            }
        }
        return new Year(hourly, daily, peak);
    }
}
