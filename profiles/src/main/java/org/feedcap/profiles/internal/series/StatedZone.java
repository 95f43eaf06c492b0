package org.feedcap.profiles.internal.series;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A time zone as a file names it.
 *
 * @param zone null for the standard time of the site, wherever that is
 * @param loosely what people also mean by that name; it holds if the stamps fit it better
 */
record StatedZone(@Nullable ZoneId zone, @Nullable ZoneId loosely) {
    /** A region's names for its winter and summer time. Europeans use the first for the whole year. */
    private record Region(String id, Pattern winter, Pattern summer, int winterH) {
        Region(String id, String winter, String summer, int winterH) {
            this(id, word(winter), word(summer), winterH);
        }

        private static Pattern word(String names) {
            return Pattern.compile("(?<![A-Za-z])(" + names + ")(?![A-Za-z])");
        }
    }

    private static final List<Region> REGIONS = List.of(
            new Region("Europe/Berlin", "(?i:cet|mez)", "(?i:cest|mesz)|CE\\(S\\)T|ME\\(S\\)Z", 1),
            new Region("Europe/Helsinki", "(?i:eet)", "(?i:eest)", 2),
            new Region("Europe/London", "WET", "BST|(?<=WET.)WEST|^WEST$", 0),
            new Region("Australia/Sydney", "(?i:aest|nem time)", "(?i:aedt)", 10),
            new Region("Pacific/Auckland", "NZST", "NZDT", 12),
            new Region("America/New_York", "EST", "EDT|EPT|(?i:eastern (prevailing )?time)", -5),
            new Region("America/Chicago", "CST", "CDT|CPT|(?i:central (prevailing )?time)", -6),
            new Region("America/Denver", "MST", "MDT|(?i:mountain time)", -7),
            new Region("America/Los_Angeles", "PST", "PDT|PPT|(?i:pacific (prevailing )?time)", -8));

    private static final Pattern ID = Pattern.compile("[A-Z][A-Za-z]+(/[A-Z][A-Za-z_+-]*[a-z]\\b|/GMT[-+]\\d+)+");
    private static final Pattern OFFSET = Pattern.compile(
            "(?i)(?:(?<![a-z])(?:utc|gmt) ?|(?<!\\w)(?=[-+]\\d\\d:?\\d\\d(?![:\\d])))([-+]\\d\\d?)(?::?([03]0"
                    + "|45))?(?![\\d.:])");
    private static final Pattern CITY = Pattern.compile("[A-Z][a-z]+");
    private static final int MOST_OFFSET_H = 14;

    /** The zone in a name such as "MTU (CET/CEST)", "time_utc" or "Time [Europe/Oslo]". */
    static Optional<StatedZone> in(String text) {
        Matcher id = ID.matcher(text);
        if (id.find() && ZoneId.getAvailableZoneIds().contains(id.group())) {
            return Optional.of(new StatedZone(ZoneId.of(id.group()), null));
        }
        for (Region region : REGIONS) {
            if (region.summer().matcher(text).find()) {
                return Optional.of(new StatedZone(ZoneId.of(region.id()), null));
            }
        }
        Matcher offset = OFFSET.matcher(text.replace('\u2212', '-'));
        if (offset.find()) {
            // Windows names a zone as "(UTC+01:00) Amsterdam, Berlin", summer time and all.
            return city(text.substring(offset.end()))
                    .or(() -> offset(offset).map(fixed -> new StatedZone(fixed, null)));
        }
        for (Region region : REGIONS) {
            if (region.winter().matcher(text).find()) {
                ZoneId changing = ZoneId.of(region.id());
                ZoneId fixed = ZoneOffset.ofHours(region.winterH());
                return Optional.of(
                        region.id().startsWith("Europe")
                                ? new StatedZone(changing, fixed)
                                : new StatedZone(fixed, changing));
            }
        }
        if (HeaderWords.UTC.fits(text)) {
            return Optional.of(new StatedZone(ZoneOffset.UTC, null));
        }
        return HeaderWords.STANDARD_TIME.fits(text) ? Optional.of(new StatedZone(null, null)) : Optional.empty();
    }

    /** Under a name such as "time zone", a bare number is an offset too: in hours, minutes or seconds. */
    static Optional<StatedZone> value(String cell) {
        if (!cell.matches("[-+]?(\\d|[1-9]\\d{1,4}|0\\d)([.,]\\d\\d?)?") || cell.matches("\\+1[0-4][03]0")) {
            return in(cell.equals("Z") ? "UTC" : cell);
        }
        double number = Double.parseDouble(cell.replace(',', '.'));
        double size = Math.abs(number);
        double offsetS = number * (size <= MOST_OFFSET_H ? 3600 : size <= 60 * MOST_OFFSET_H ? 60 : 1);
        return offsetS % 900 == 0 && Math.abs(offsetS) <= MOST_OFFSET_H * 3600
                ? Optional.of(new StatedZone(ZoneOffset.ofTotalSeconds((int) offsetS), null))
                : Optional.empty();
    }

    /** Where the rows differ in their zone, as CET and CEST do, each name means one offset. */
    static Optional<ZoneOffset> offsetOfRow(String cell) {
        for (Region region : REGIONS) {
            boolean summer = region.summer().matcher(cell).matches() && cell.matches("(?i)\\w*(dt|[eb]st|sz)");
            if (summer || region.winter().matcher(cell).matches()) {
                return Optional.of(ZoneOffset.ofHours(region.winterH() + (summer ? 1 : 0)));
            }
        }
        return value(cell)
                .map(StatedZone::zone)
                .filter(ZoneOffset.class::isInstance)
                .map(ZoneOffset.class::cast);
    }

    /** What the name of a column of times says, or else the remarks about that column. */
    static Optional<StatedZone> of(String column, FileRemarks remarks) {
        return in(column).or(() -> remarks.about(column::equalsIgnoreCase, StatedZone::in));
    }

    static Optional<StatedZone> ofFile(FileRemarks remarks) {
        // Open-Meteo keeps one offset all year, and names the region beside it. Others give the offset of the day.
        return remarks.about("utc_offset_seconds"::equals, StatedZone::value)
                .or(() -> remarks.about(
                        HeaderWords.ZONE::fits, text -> value(text).filter(zone -> !zone.fixed())))
                .or(() -> remarks.about(HeaderWords.ZONE::fits, StatedZone::value))
                .or(() -> remarks.about(
                        HeaderWords.ALL_TIMES::fits,
                        // "Date: 2024-01-05 10:11 UTC" is the time of the export.
                        text -> text.matches("\\d.*|.*(?<![-+\\d])(\\d{4}|\\d\\d?:\\d\\d).*")
                                ? Optional.empty()
                                : in(text)));
    }

    boolean fixed() {
        return zone instanceof ZoneOffset;
    }

    private static Optional<ZoneOffset> offset(Matcher found) {
        int hours = Integer.parseInt(found.group(1));
        int minutes = found.group(2) == null ? 0 : Integer.parseInt(found.group(2));
        return Math.abs(hours) > MOST_OFFSET_H
                ? Optional.empty()
                : Optional.of(ZoneOffset.ofHoursMinutes(hours, hours < 0 ? -minutes : minutes));
    }

    private static Optional<StatedZone> city(String text) {
        return CITY.matcher(text)
                .results()
                .flatMap(city -> ZoneId.getAvailableZoneIds().stream()
                        .filter(id -> id.matches("(Europe|America|Australia|Asia|Africa)/" + city.group()))
                        .sorted())
                .findFirst()
                .map(id -> new StatedZone(ZoneId.of(id), null));
    }
}
