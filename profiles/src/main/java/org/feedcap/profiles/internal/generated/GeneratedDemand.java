package org.feedcap.profiles.internal.generated;

import static org.feedcap.profiles.internal.generated.SiteConditions.CLOCK_MINUTES;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.feedcap.profiles.internal.generated.SiteConditions.Day;
import org.feedcap.scenario.internal.model.DemandSpec;

/**
 * One building's seeded demand. The year's energy is first shared out among its days; each day then spends its part on
 * appliances. So any day can be made on its own, and every calendar year still has exactly the stated energy. Only the
 * days of a weather file that is shorter than a year take more or less than their part, for heating or cooling.
 */
public final class GeneratedDemand {
    private static final ThreadLocal<DayLoadBuffer> BUFFER = ThreadLocal.withInitial(DayLoadBuffer::new);

    /** Up to this mean power, more demand means more uses of appliances; beyond it, also larger ones. */
    private static final double LARGE_HOUSEHOLD_W = 900;

    private static final double FRIDGE_SHARE = 0.08;
    private static final double AWAY_ACTIVITY = 0.04;
    private static final int BACKGROUND_MINUTES = 30;

    /** A compressor runs at no less than this share of its peak, and for at least so many minutes. */
    private static final double LEAST_MODULATION = 0.4;

    private static final int SHORTEST_RUN_MINUTES = 15;

    private final SiteConditions around;
    private final DemandHabits habits;
    private final double annualKwh;
    private final IndexedNoise days;
    private final IndexedNoise busyDays;
    private final IndexedNoise holidays;
    private final double standbyShare;
    private final double applianceSize;
    private final int fridgeCycleMinutes;
    private final int lateMinutes;
    private final Map<Integer, Double> usualKwByYear = new ConcurrentHashMap<>();

    /** The name alone tells one household of a site from another. */
    public GeneratedDemand(SiteConditions around, String name, DemandSpec.Type type, double annualKwh) {
        this.around = around;
        Lifestyle lifestyle = type == DemandSpec.Type.BUSINESS ? Lifestyle.TYPICAL : Lifestyle.of(name, around);
        this.habits = DemandHabits.of(type).with(lifestyle);
        this.annualKwh = annualKwh;
        IndexedNoise noise = around.noiseOf(name);
        days = noise.branch("days");
        busyDays = noise.branch("busy days");
        holidays = noise.branch("holidays");
        standbyShare = lifestyle.standby() * noise.between(0, 0.14, 0.3);
        applianceSize = lifestyle.appliances() * noise.between(1, 0.85, 1.15);
        fridgeCycleMinutes = (int) noise.between(2, 55, 95);
        lateMinutes = (int) noise.between(3, -60, 60);
    }

    public static boolean followsTheAir(DemandSpec.Type type) {
        return DemandHabits.of(type).thermal() != null;
    }

    /** One mean for each minute. */
    public void fillKw(long firstEpochMinute, int count, double[] into) {
        DayLoadBuffer buffer = BUFFER.get();
        for (int done = 0; done < count; ) {
            Day day = around.dayAt(firstEpochMinute + done);
            int from = (int) (firstEpochMinute + done - day.firstEpochMinute());
            int run = Math.min(count - done, day.minutes() - from);
            fillDay(buffer, day, from, run, into, done);
            done += run;
        }
    }

    private void fillDay(DayLoadBuffer buffer, Day day, int from, int count, double[] into, int at) {
        double usualKw = usualKwByYear.computeIfAbsent(day.year(), this::usualKw);
        double usualW = Math.sqrt(1000 * usualKw * Math.min(1000 * usualKw, LARGE_HOUSEHOLD_W));
        double weight = weight(day, ThermalDemand.Year::daily);
        // The buffer counts whole watts, so an extreme demand is generated at a workable size and scaled.
        addLoads(buffer, day, weight, Math.max(50, Math.min(100_000, usualW)));

        double kwMinutes = usualKw * weight * day.minutes();
        int[] clockMinutes = day.clockMinutes();
        if (clockMinutes == null) {
            buffer.render(from, count, kwMinutes / (double) buffer.wattMinutes(), into, at);
            return;
        }
        double[] watts = new double[CLOCK_MINUTES];
        buffer.render(0, CLOCK_MINUTES, 1, watts, 0);
        double wattMinutes = 0;
        for (int shown : clockMinutes) {
            wattMinutes += watts[shown];
        }
        for (int i = 0; i < count; i++) {
            into[at + i] = kwMinutes / wattMinutes * watts[clockMinutes[from + i]];
        }
    }

    /** The mean power of a day of weight 1. */
    private double usualKw(int year) {
        double weightedMinutes = 0;
        for (Day day : around.year(year)) {
            weightedMinutes += weight(day, ThermalDemand.Year::usualDaily) * day.minutes();
        }
        return annualKwh * 60 / weightedMinutes;
    }

    private double weight(Day day, Function<ThermalDemand.Year, double[]> daily) {
        ThermalDemand thermal = habits.thermal();
        double thermalWeight = thermal == null ? 0 : daily.apply(around.thermalYear(thermal, day.year()))[day.index()];
        return standbyShare + FRIDGE_SHARE + activity(day) + thermalWeight;
    }

    /** Busy days and holidays fall on the same dates every year, so that any twelve months have the same energy. */
    private double activity(Day day) {
        double usual = 1 - standbyShare - FRIDGE_SHARE;
        if (holidays.uniform(day.index() / 7) < habits.awayShare()) {
            return usual * AWAY_ACTIVITY;
        }
        double chance = busyDays.uniform(2L * day.index()) - busyDays.uniform(2L * day.index() + 1);
        return usual
                * (1 + habits.winterActivity() * day.winter())
                * (day.weekend() ? habits.weekendActivity() : 1)
                * (1 + habits.dailySpread() * chance);
    }

    private void addLoads(DayLoadBuffer buffer, Day day, double weight, double usualW) {
        IndexedNoise noise = days.branch(day.year() * 366L + day.index());
        DailyActivity dailyActivity = day.weekend() ? habits.weekend() : habits.workday();
        buffer.clear();
        buffer.add(0, CLOCK_MINUTES, (int) (usualW * standbyShare));
        addFridge(buffer, noise.uniform(0), usualW * FRIDGE_SHARE);
        ThermalDemand thermal = habits.thermal();
        if (thermal != null) {
            addCompressor(buffer, noise.uniform(1), around.thermalYear(thermal, day.year()), day, usualW);
        }
        addBackground(buffer, noise.branch(2), dailyActivity, usualW * activity(day) * habits.backgroundShare());
        long dayWattMinutes = (long) (usualW * weight * CLOCK_MINUTES);
        addAppliances(buffer, noise.branch(3), dailyActivity, dayWattMinutes);
    }

    private void addFridge(DayLoadBuffer buffer, double phase, double meanW) {
        int runMinutes = fridgeCycleMinutes * 2 / 5;
        int watts = (int) (meanW * fridgeCycleMinutes / runMinutes);
        for (int start = (int) (phase * fridgeCycleMinutes); start < CLOCK_MINUTES; start += fridgeCycleMinutes) {
            buffer.add(start, runMinutes, watts);
        }
    }

    /** Runs once an hour, for as long as the hour needs. A small need waits until it is worth a run. */
    private static void addCompressor(
            DayLoadBuffer buffer, double phase, ThermalDemand.Year year, Day day, double usualW) {
        double leastW = LEAST_MODULATION * year.peak() * usualW;
        float[] hourly = year.hourly()[day.index()];
        double dueWattMinutes = 0;
        for (int hour = 0; hour < 24; hour++) {
            dueWattMinutes += hourly[hour] * usualW * 60;
            boolean lastChance = hour == 23 || hourly[hour + 1] == 0;
            if (dueWattMinutes > 0 && (dueWattMinutes >= leastW * SHORTEST_RUN_MINUTES || lastChance)) {
                int minutes = (int) Math.min(60, Math.ceil(dueWattMinutes / leastW));
                buffer.add(hour * 60 + (int) (phase * 60), minutes, (int) (dueWattMinutes / minutes));
                dueWattMinutes = 0;
            }
        }
    }

    /** Lights and the like: a level that follows the routine and changes about twice an hour. */
    private void addBackground(DayLoadBuffer buffer, IndexedNoise noise, DailyActivity dailyActivity, double meanW) {
        int shift = lateMinutes + CLOCK_MINUTES;
        int start = 0;
        for (int slot = 1; slot <= CLOCK_MINUTES / BACKGROUND_MINUTES; slot++) {
            int bits = (int) noise.bits(slot);
            int end = Math.min(CLOCK_MINUTES, slot * BACKGROUND_MINUTES + (bits & 15));
            double chance = 1 + habits.dailySpread() * ((bits >> 24) * (1.0 / 128));
            int watts = (int) (meanW * dailyActivity.activity(start / 60) * chance);
            buffer.add((start + shift) % CLOCK_MINUTES, end - start, watts);
            start = end;
        }
    }

    /** Uses appliances until the day's energy is spent; the last one is cut short. */
    private void addAppliances(
            DayLoadBuffer buffer, IndexedNoise noise, DailyActivity dailyActivity, long dayWattMinutes) {
        Appliance[] appliances = habits.appliances();
        for (int use = 0; buffer.wattMinutes() < dayWattMinutes; use++) {
            long bits = noise.bits(use);
            Appliance appliance = appliances[(int) (((bits & 0xffff) * appliances.length) >>> 16)];
            int when = dailyActivity.minuteAt((int) (bits >>> 16) & (DailyActivity.QUANTILES - 1))
                    + (int) (bits >>> 24 & 31)
                    - 24;
            int start = Math.floorMod(when + lateMinutes, CLOCK_MINUTES);
            double size = applianceSize * (0.85 + 0.3 / 256 * (bits >>> 32 & 255));
            double length = 0.6 + 0.8 / 256 * (bits >>> 40 & 255);
            for (int phase = 0; phase < appliance.phases() && buffer.wattMinutes() < dayWattMinutes; phase++) {
                int watts = (int) (size * appliance.watts(phase));
                int minutes = (int) (length * appliance.minutes(phase) + 0.5);
                long leftWattMinutes = dayWattMinutes - buffer.wattMinutes();
                if ((long) watts * minutes > leftWattMinutes) {
                    minutes = (int) (leftWattMinutes / watts) + 1;
                }
                buffer.add(start, minutes, watts);
                start += minutes;
            }
        }
    }
}
