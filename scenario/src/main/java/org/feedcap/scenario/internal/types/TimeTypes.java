package org.feedcap.scenario.internal.types;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feedcap.input.internal.NumberText;
import org.feedcap.input.internal.Suggestions;
import org.feedcap.input.internal.TypedNumber;
import org.feedcap.scenario.internal.types.ScalarType.Parsed;
import org.feedcap.scenario.internal.yaml.KeyText;

/** Dates, durations, times of day and time zones as people type them. */
public final class TimeTypes {
    public static final ScalarType DATE = new ScalarType(
            "a date, such as 2023-06-21", (typed, context) -> date(typed), () -> JsonSchemas.typed("string"));
    public static final ScalarType STEP = new ScalarType(
            "a duration, such as 1min", (typed, context) -> step(typed), () -> JsonSchemas.typed("string"));
    static final ScalarType TIME_OF_DAY = new ScalarType(
            "a time, such as 09:00",
            (typed, context) -> timeOfDay(typed),
            () -> JsonSchemas.either("string", "number"));
    public static final ScalarType ZONE = new ScalarType(
            "a time zone, such as Europe/Berlin or \"+01:00\"", TimeTypes::zone, () -> JsonSchemas.typed("string"));

    private static final int HOUR_S = 3600;
    private static final int FIRST_YEAR = 1900;
    private static final int LAST_YEAR = 2200;
    private static final Pattern DATE_PARTS =
            Pattern.compile("(\\d{1,4})([-./])(\\d{1,2})\\2(\\d{1,4})([T ]00:00(:00)?)?");
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,2})(?::([0-5]\\d)(?::([0-5]\\d))?)? ?(am|pm|h)?");
    private static final Pattern OFFSET = Pattern.compile("(?:UTC|GMT)? ?([-+])(\\d{1,2})(?::?(\\d\\d))?");

    private TimeTypes() {}

    /** A duration held in hours, which is also what a bare number means. */
    public static ScalarType hours(double minH, double maxH) {
        return new ScalarType(
                "a duration, such as 10h or 15min",
                (typed, context) -> {
                    boolean bare = TypedNumber.of(typed).unit().isEmpty();
                    double hours =
                            seconds(typed, bare ? "h" : TypedNumber.of(typed).unit()) / HOUR_S;
                    if (hours < minH || hours > maxH) {
                        String limits = duration(minH) + " to " + duration(maxH);
                        throw new ValueError(
                                typed, "is outside the limits of " + limits, "Give a duration from " + limits + ".");
                    }
                    if (bare && hours != 0) {
                        context.notes().add("The duration " + typed + " has no unit, and was read as hours.");
                    }
                    return new Parsed(duration(hours), hours);
                },
                () -> JsonSchemas.either("string", "number"));
    }

    /** Holds seconds, which may be a fraction. The unit is required. */
    public static ScalarType seconds(double minS, double maxS) {
        return new ScalarType(
                "a duration, such as 0.5s or 2min",
                (typed, context) -> {
                    double seconds = seconds(typed, TypedNumber.of(typed).unit());
                    if (seconds < minS || seconds > maxS) {
                        String limits = NumberText.plain(minS) + "s to " + duration(maxS / HOUR_S);
                        throw new ValueError(
                                typed, "is outside the limits of " + limits, "Give a duration from " + limits + ".");
                    }
                    return new Parsed(NumberText.plain(seconds) + "s", seconds);
                },
                () -> JsonSchemas.typed("string"));
    }

    public static String duration(double hours) {
        long seconds = Math.round(hours * HOUR_S);
        if (seconds % HOUR_S == 0) {
            return seconds / HOUR_S + "h";
        }
        return seconds % 60 == 0 ? seconds / 60 + "min" : seconds + "s";
    }

    public static String clock(double hours) {
        long seconds = Math.round(hours * HOUR_S);
        String time = String.format(Locale.ROOT, "%02d:%02d:%02d", seconds / HOUR_S, seconds / 60 % 60, seconds % 60);
        return time.replaceFirst(":00$", "");
    }

    private static double seconds(String typed, String unit) {
        int unitS = TypedNumber.secondsPer(unit)
                .orElseThrow(() -> new ValueError(
                        typed, "is not a duration with a unit", "Write it in s, min or h, such as 15min."));
        return new NumberTypes.Range(0, 1e9, unit, Map.of(), false)
                        .read(typed, false)
                        .doubleValue()
                * unitS;
    }

    private static Parsed step(String typed) {
        double seconds = seconds(typed, TypedNumber.of(typed).unit());
        long whole = Math.round(seconds);
        if (whole < 1 || Math.abs(seconds - whole) > 1e-6 || HOUR_S % whole != 0) {
            throw new ValueError(
                    typed,
                    "is not a whole number of seconds that divides an hour",
                    "Use a step from 1s to 1h, such as 10s, 1min or 15min.");
        }
        return new Parsed(duration(seconds / HOUR_S), Duration.ofSeconds(whole));
    }

    private static Parsed timeOfDay(String typed) {
        Matcher parts = CLOCK.matcher(KeyText.lower(typed));
        double hours = Double.NaN;
        if (parts.matches()) {
            int hour = Integer.parseInt(parts.group(1));
            boolean twelveHours = parts.group(4) != null && !parts.group(4).equals("h");
            if (twelveHours && hour <= 12) {
                hour = hour % 12 + (parts.group(4).equals("pm") ? 12 : 0);
            }
            hours = hour + part(parts, 2) / 60.0 + part(parts, 3) / (double) HOUR_S;
        } else if (typed.matches("\\d{1,2}\\.(\\d|00|[6-9]\\d)")) {
            // 9.5 is half past nine, while 9.30 may be a clock time or a decimal.
            hours = Double.parseDouble(typed);
        }
        if (Double.isNaN(hours) || hours > 24) {
            throw new ValueError(typed, "is not a time of day", "Write it as hours and minutes, such as 09:30.");
        }
        return new Parsed(clock(hours), hours);
    }

    private static int part(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    }

    private static Parsed date(String typed) {
        String remedy = "Write it as year-month-day, such as 2023-06-21, with no time.";
        Matcher parts = DATE_PARTS.matcher(typed);
        if (!parts.matches()) {
            throw new ValueError(typed, "is not a date", remedy);
        }
        int first = part(parts, 1);
        int second = part(parts, 3);
        int third = part(parts, 4);
        boolean yearFirst = parts.group(1).length() == 4;
        boolean dayFirst = parts.group(2).equals(".") || first > 12 || first == second;
        int year = yearFirst ? first : third;
        if (year < FIRST_YEAR || year > LAST_YEAR) {
            throw new ValueError(typed, "has no year from " + FIRST_YEAR + " to " + LAST_YEAR, remedy);
        }
        if (!yearFirst && !dayFirst && second <= 12) {
            throw new ValueError(typed, "may have the day or the month first", remedy);
        }
        try {
            LocalDate date = yearFirst
                    ? LocalDate.of(year, second, third)
                    : LocalDate.of(year, dayFirst ? second : first, dayFirst ? first : second);
            return new Parsed(date.toString(), date);
        } catch (DateTimeException e) {
            throw new ValueError(typed, "is not in the calendar", remedy);
        }
    }

    private static Parsed zone(String typed, ReadContext context) {
        Matcher offset = OFFSET.matcher(typed.toUpperCase(Locale.ROOT));
        if (offset.matches() && part(offset, 2) <= 14 && part(offset, 3) < 60) {
            String id = String.format(Locale.ROOT, "%s%02d:%02d", offset.group(1), part(offset, 2), part(offset, 3));
            return new Parsed(id, ZoneId.of(id));
        }
        String id = KeyText.match(typed, ZoneId.getAvailableZoneIds())
                .orElseThrow(() -> new ValueError(typed, "is not a time zone", zoneRemedy(typed)));
        ZoneId zone = ZoneId.of(id);
        if (!id.contains("/") && !zone.getRules().getTransitionRules().isEmpty()) {
            context.notes()
                    .add("The time zone " + id + " has daylight saving; a fixed offset such as \"+01:00\" has none.");
        }
        return new Parsed(id, zone);
    }

    private static String zoneRemedy(String typed) {
        TreeSet<String> known = new TreeSet<>(ZoneId.getAvailableZoneIds());
        Optional<String> ofCity = known.stream()
                .filter(id ->
                        KeyText.lower(id).endsWith("/" + KeyText.lower(typed).replace(' ', '_')))
                .findFirst();
        return ofCity.or(() -> typed.contains("/") ? Suggestions.nearest(typed, known) : Optional.empty())
                .map(id -> "Did you mean '" + id + "'?")
                .orElse("Write a name such as Europe/Berlin, or a fixed offset such as \"+01:00\".");
    }
}
