package org.feedcap.profiles.internal.series;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feedcap.scenario.internal.model.SeriesFile.DateOrder;
import org.feedcap.scenario.internal.model.SeriesFile.Stamp;
import org.feedcap.scenario.internal.model.SeriesFile.Unit;

/** Writes known energies in a random combination of the layouts in the manual, and sets the keys that it needs. */
final class RandomLayout {
    /** An interval and its energy. */
    record Interval(long startS, int lengthS, int wh) {}

    private enum Clock {
        SITE,
        OFFSET,
        UNIX,
        NAME,
        REMARK,
        COLUMN,
        OFFSET_COLUMN,
        KEY
    }

    private enum Place {
        START,
        END_BY_NAME,
        END_BY_REMARK,
        END_BY_KEY,
        MIDDLE_BY_REMARK,
        MIDDLE_BY_KEY,
        SPAN,
        BOTH_ENDS
    }

    private enum UnitIn {
        NAME,
        ROW,
        COLUMN,
        LINE,
        TITLE,
        KEY
    }

    private enum Shape {
        COLUMN,
        BESIDE_EXPORT,
        LABELS,
        BLOCKS
    }

    private final Random random;
    private final SeriesFixture reading;
    private final List<Interval> intervals;
    private final Clock clock;
    private final Place place;
    private final Unit unit;
    private final UnitIn unitIn;
    private final Shape shape;
    private final ZoneId zone;
    private final String separator;
    private final boolean decimalComma;
    private final boolean quoted;
    private final boolean timeApart;
    private final boolean lengths;
    private final DateTimeFormatter date;
    private final DateTimeFormatter time;

    RandomLayout(Random random, SeriesFixture reading, List<Interval> intervals) {
        this.random = random;
        this.reading = reading;
        this.intervals = intervals;
        boolean even = intervals.stream().map(Interval::lengthS).distinct().count() == 1;
        clock = any(Clock.values());
        unit = even ? any(Unit.W, Unit.KW, Unit.WH, Unit.KWH, Unit.KWH_TOTAL) : any(Unit.W, Unit.KW, Unit.WH, Unit.KWH);
        Place wanted = unit == Unit.KWH_TOTAL ? Place.START : any(Place.values());
        boolean plain = clock != Clock.UNIX && clock != Clock.OFFSET;
        place = wanted == Place.SPAN && !plain ? Place.BOTH_ENDS : wanted;
        lengths = place != Place.SPAN && place != Place.BOTH_ENDS && (!even || random.nextInt(4) == 0);
        unitIn = any(UnitIn.values());
        shape = any(Shape.values());
        zone = clock == Clock.SITE
                ? reading.site
                : ZoneId.of(any("UTC", "Europe/Berlin", "Europe/Helsinki", "America/New_York", "+10:00", "-03:30"));
        separator = any(",", ";", "\t", "|");
        decimalComma = !separator.equals(",") && random.nextBoolean();
        quoted = random.nextInt(4) == 0;
        timeApart = plain && random.nextInt(3) == 0;
        Locale language = Locale.forLanguageTag(any("en", "de", "fr", "nl", "it", "es", "sv"));
        String spelling = any(
                "uuuu-MM-dd",
                "dd.MM.uuuu",
                "d.M.uu",
                "uuuuMMdd",
                "dd/MM/uuuu",
                "M/d/uuuu",
                "d MMMM uuuu",
                "EEEE d.M.uuuu");
        date = DateTimeFormatter.ofPattern(spelling, language);
        if (spelling.contains("/") && random.nextInt(4) > 0) {
            reading.dateOrder = spelling.startsWith("M") ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST;
        }
        time = DateTimeFormatter.ofPattern(any("HH:mm", "H:mm", "HH:mm:ss", "h:mm a"), Locale.US);
    }

    @SafeVarargs
    private <T> T any(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    String text() {
        reading.timezone = clock == Clock.KEY ? zone : null;
        reading.unit = unitIn == UnitIn.KEY ? unit : null;
        reading.stamp = place == Place.END_BY_KEY ? Stamp.END : place == Place.MIDDLE_BY_KEY ? Stamp.MIDDLE : null;
        List<String> lines = new ArrayList<>(remarks());
        if (shape == Shape.BLOCKS) {
            lines.addAll(block("Export"));
        }
        lines.addAll(block("Import"));
        if (random.nextInt(4) == 0) {
            lines.addAll(List.of("", "(c) The utility"));
        }
        return String.join(any("\n", "\r\n", "\r"), lines);
    }

    Charset encoding() {
        return any(StandardCharsets.UTF_8, StandardCharsets.UTF_16, Charset.forName("windows-1252"));
    }

    private List<String> remarks() {
        List<String> lines = new ArrayList<>();
        if (random.nextBoolean()) {
            lines.add(any(
                    "My meter",
                    "# made by \"meter tool\", version 2",
                    "Exported" + separator + "2024-01-05 10:11 UTC"));
        }
        if (clock == Clock.REMARK) {
            lines.add(any("# Time zone: ", "All times are in ", "Timezone" + separator) + zoneName());
        }
        if (place == Place.END_BY_REMARK) {
            lines.add(any("# Stamps mark the end of each interval", "Interval ending"));
        }
        if (place == Place.MIDDLE_BY_REMARK) {
            lines.add(any("# Stamps mark the middle of each interval", "Instantaneous values"));
        }
        if (unitIn == UnitIn.LINE || unitIn == UnitIn.TITLE) {
            lines.add((unitIn == UnitIn.TITLE ? "Meter values in " : any("Unit: ", "# unit = ", "Unit" + separator))
                    + symbol());
        }
        Collections.shuffle(lines, random);
        if (random.nextBoolean()) {
            lines.add("");
        }
        return lines;
    }

    private List<String> block(String direction) {
        List<String> header = header(direction);
        List<List<String>> rows = new ArrayList<>();
        double totalWh = 8_000_000;
        for (Interval interval : intervals) {
            double wh = unit == Unit.KWH_TOTAL ? totalWh : interval.wh();
            rows.addAll(rows(interval, direction, wh));
            totalWh += interval.wh();
        }
        Interval last = intervals.get(intervals.size() - 1);
        if (unit == Unit.KWH_TOTAL) {
            rows.addAll(rows(new Interval(last.startS() + last.lengthS(), last.lengthS(), 0), direction, totalWh));
        }
        if (random.nextInt(4) == 0) {
            Collections.reverse(rows);
        }
        List<String> lines = rows.stream().map(this::line).collect(Collectors.toCollection(ArrayList::new));
        // Far from any change of the clocks, where a repeated row would be a reading of its own.
        int early = 2 * random.nextInt(3, 8);
        switch (random.nextInt(6)) {
            case 0 -> lines.add(early, lines.get(early));
            case 1 -> lines.add(early, line(header));
            case 2 -> lines.add(early, "# meter read by hand");
            case 3 -> Collections.swap(lines, early, early + 3);
            default -> {}
        }
        if (random.nextInt(3) == 0 && SeriesUnits.measure(unit) == ValueKind.AMOUNT && shape == Shape.COLUMN) {
            List<String> total = new ArrayList<>(Collections.nCopies(timeNames().size(), ""));
            total.set(0, any("Total", "", "Alles"));
            total.add(number(totalWh - 8_000_000, 3600));
            lines.add(line(total));
        }
        if (unitIn == UnitIn.ROW) {
            lines.add(
                    0,
                    line(header.stream()
                            .map(name -> name.matches("Import|Export|value") ? symbol() : "")
                            .toList()));
        }
        lines.add(0, line(header));
        return lines;
    }

    private List<String> timeNames() {
        String suffix = clock == Clock.NAME ? " (" + zoneName() + ")" : "";
        // Stamps from one step after midnight to midnight are ends by the manual, so such starts must say what they
        // are.
        boolean likeEnds = place == Place.START
                && at(intervals.get(intervals.size() - 1).startS())
                        .toLocalTime()
                        .equals(LocalTime.MIDNIGHT);
        List<String> names = place == Place.BOTH_ENDS
                ? List.of("From", "To")
                : List.of(place == Place.END_BY_NAME ? "End time" : likeEnds ? "Start time" : "Time");
        return names.stream()
                .flatMap(name -> timeApart ? Stream.of("Date", name + suffix) : Stream.of(name + suffix))
                .toList();
    }

    private List<String> header(String direction) {
        List<String> names = new ArrayList<>(timeNames());
        if (shape == Shape.LABELS) {
            names.add("Register");
        }
        List<String> values = shape == Shape.BESIDE_EXPORT
                ? List.of("Export", "Import")
                : List.of(shape == Shape.LABELS ? "value" : direction);
        for (String name : values) {
            names.add(unitIn == UnitIn.NAME ? name + " [" + symbol() + "]" : name);
            if (unitIn == UnitIn.COLUMN) {
                names.add("Unit");
            }
        }
        if (lengths) {
            names.add("Resolution");
        }
        if (clock == Clock.COLUMN || clock == Clock.OFFSET_COLUMN) {
            names.add("Time zone");
        }
        return names;
    }

    private List<List<String>> rows(Interval interval, String direction, double wh) {
        String imported = number(wh, interval.lengthS());
        String exported = number(wh + 7, interval.lengthS());
        return switch (shape) {
            case LABELS ->
                List.of(row(interval, "Import", List.of(imported)), row(interval, "Export", List.of(exported)));
            case BESIDE_EXPORT -> List.of(row(interval, "", List.of(exported, imported)));
            default -> List.of(row(interval, "", List.of(direction.equals("Import") ? imported : exported)));
        };
    }

    private List<String> row(Interval interval, String label, List<String> values) {
        long endS = interval.startS() + interval.lengthS();
        long stampS =
                switch (place) {
                    case END_BY_NAME, END_BY_REMARK, END_BY_KEY -> endS;
                    case MIDDLE_BY_REMARK, MIDDLE_BY_KEY -> interval.startS() + interval.lengthS() / 2;
                    default -> interval.startS();
                };
        List<String> cells = new ArrayList<>(stamp(stampS));
        if (place == Place.SPAN) {
            cells.add(cells.remove(cells.size() - 1) + " - " + time.format(at(endS)));
        } else if (place == Place.BOTH_ENDS) {
            cells.addAll(stamp(endS));
        }
        if (!label.isEmpty()) {
            cells.add(label);
        }
        for (String value : values) {
            cells.addAll(unitIn == UnitIn.COLUMN ? List.of(value, symbol()) : List.of(value));
        }
        if (lengths) {
            cells.add(quoted ? "PT" + interval.lengthS() / 60 + "M" : interval.lengthS() / 60 + " min");
        }
        if (clock == Clock.COLUMN || clock == Clock.OFFSET_COLUMN) {
            cells.add(
                    clock == Clock.COLUMN ? zoneName() : at(stampS).getOffset().getId());
        }
        return cells;
    }

    private List<String> stamp(long epochS) {
        ZonedDateTime moment = at(epochS);
        if (clock == Clock.UNIX || clock == Clock.OFFSET) {
            return List.of(
                    clock == Clock.UNIX
                            ? epochS + (quoted ? "000" : "")
                            : moment.toOffsetDateTime().toString());
        }
        return timeApart
                ? List.of(date.format(moment), time.format(moment))
                : List.of(date.format(moment) + " " + time.format(moment));
    }

    private ZonedDateTime at(long epochS) {
        return Instant.ofEpochSecond(epochS).atZone(zone);
    }

    private String zoneName() {
        if (zone.getId().equals("Europe/Berlin") && quoted) {
            return "CET/CEST";
        }
        return (zone instanceof ZoneOffset ? "UTC" : "") + zone.getId();
    }

    private String symbol() {
        return unit == Unit.KWH_TOTAL ? "kWh" : unit.symbol();
    }

    private String number(double wh, int lengthS) {
        double value = (SeriesUnits.measure(unit) == ValueKind.LEVEL ? wh * 3600 / lengthS : wh)
                / (symbol().startsWith("k") ? 1000 : 1);
        String text = String.format(Locale.ROOT, symbol().startsWith("k") ? "%.3f" : "%.0f", value);
        return decimalComma ? text.replace('.', ',') : text;
    }

    private String line(List<String> cells) {
        return cells.stream().map(cell -> quoted ? '"' + cell + '"' : cell).collect(Collectors.joining(separator));
    }
}
