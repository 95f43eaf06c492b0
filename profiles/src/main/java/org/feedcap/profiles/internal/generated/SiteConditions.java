package org.feedcap.profiles.internal.generated;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.feedcap.scenario.internal.model.Site;
import org.jspecify.annotations.Nullable;

/** What the households of one site have in common: the calendar, the clock and the air outside. */
public final class SiteConditions {
    static final int CLOCK_MINUTES = 1440;

    /**
     * A date on the site's clock.
     *
     * @param index in its year, from 0
     * @param winter as {@link Climate#winter}
     * @param clockMinutes what the clock shows in each minute, if it is changed on that day; otherwise null
     */
    record Day(
            int year,
            int index,
            long firstEpochMinute,
            int minutes,
            boolean weekend,
            double winter,
            int @Nullable [] clockMinutes) {}

    private record ThermalKey(ThermalDemand kind, int year) {}

    private final ZoneId zone;
    private final IndexedNoise households;
    private final Climate climate;
    private final MeasuredAir air;
    private final Map<Integer, List<Day>> years = new ConcurrentHashMap<>();
    private final Map<ThermalKey, ThermalDemand.Year> thermalYears = new ConcurrentHashMap<>();

    public SiteConditions(Site site, long seed) {
        this(site, seed, MeasuredAir.NONE);
    }

    public SiteConditions(Site site, long seed, MeasuredAir air) {
        this.air = air;
        zone = site.zone();
        households = new IndexedNoise(seed).branch("homes");
        climate = new Climate(site, seed);
    }

    IndexedNoise noiseOf(String household) {
        return households.branch(household);
    }

    List<Day> year(int year) {
        return years.computeIfAbsent(year, this::calendar);
    }

    Day dayAt(long epochMinute) {
        // No clock is a whole day away from UTC.
        LocalDate utcDate = LocalDate.ofEpochDay(Math.floorDiv(epochMinute, CLOCK_MINUTES));
        Day day = day(utcDate);
        if (epochMinute < day.firstEpochMinute()) {
            return day(utcDate.minusDays(1));
        }
        for (int later = 1; epochMinute >= day.firstEpochMinute() + day.minutes(); later++) {
            day = day(utcDate.plusDays(later));
        }
        return day;
    }

    ThermalDemand.Year thermalYear(ThermalDemand kind, int year) {
        List<Day> days = year(year);
        return thermalYears.computeIfAbsent(new ThermalKey(kind, year), key -> kind.over(days, climate, air));
    }

    private Day day(LocalDate date) {
        return year(date.getYear()).get(date.getDayOfYear() - 1);
    }

    private List<Day> calendar(int year) {
        List<Day> days = new ArrayList<>();
        for (LocalDate date = LocalDate.of(year, 1, 1); date.getYear() == year; date = date.plusDays(1)) {
            long first = firstEpochMinute(date);
            int minutes = (int) (firstEpochMinute(date.plusDays(1)) - first);
            boolean weekend = date.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0;
            double winter = climate.winter((double) date.toEpochDay());
            int[] clockMinutes = minutes == CLOCK_MINUTES ? null : clockMinutes(first, minutes);
            days.add(new Day(year, days.size(), first, minutes, weekend, winter, clockMinutes));
        }
        return List.copyOf(days);
    }

    private long firstEpochMinute(LocalDate date) {
        return Math.floorDiv(date.atStartOfDay(zone).toEpochSecond(), 60);
    }

    private int[] clockMinutes(long firstEpochMinute, int minutes) {
        int[] shown = new int[minutes];
        for (int minute = 0; minute < minutes; minute++) {
            Instant moment = Instant.ofEpochSecond((firstEpochMinute + minute) * 60);
            shown[minute] = LocalTime.ofInstant(moment, zone).toSecondOfDay() / 60;
        }
        return shown;
    }
}
