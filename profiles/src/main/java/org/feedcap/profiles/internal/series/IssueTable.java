package org.feedcap.profiles.internal.series;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.SeriesFile.Stamp;
import org.feedcap.scenario.internal.model.SeriesFile.Unit;
import org.jspecify.annotations.Nullable;

/** A file of forecasts: a table whose rows each have a time of issue, and a time for which they are valid. */
public final class IssueTable {
    private static final Pattern ISSUED = Pattern.compile("(?i).*(issue|init|created|published|reference|run).*");
    private static final Pattern VALID = Pattern.compile("(?i).*(valid|time|date|target|period).*");

    private final Sheet sheet;
    private final SeriesFile spec;
    private final Consumer<String> notes;
    private final Header header;
    private final TableLayout issued;
    private final TableLayout valid;
    private final int[] rows;
    private final StatedUnits units;

    /** The notes are about the file, which they do not name. */
    public IssueTable(Path file, SeriesFile spec, @Nullable String issueColumn, Consumer<String> notes) {
        this.sheet = Sheet.read(file);
        this.spec = spec;
        this.notes = notes;
        DateCells dates = DateCells.find(sheet);
        if (dates.dated().isEmpty()) {
            throw dates.noSeries();
        }
        header = Header.above(sheet, 0, dates.firstReading());
        int issue = timeColumn(dates, issueColumn, "issue_column", ISSUED, -1);
        issued = table(issue);
        valid = table(timeColumn(dates, spec.timeColumn(), "time_column", VALID, issue));
        rows = IntStream.range(0, sheet.rows())
                .filter(row -> issued.readings().has(row) || valid.readings().has(row))
                .toArray();
        Map<Boolean, List<Integer>> numeric = values("*").stream()
                .collect(Collectors.partitioningBy(column -> NumberColumn.numeric(sheet, rows, column)));
        units = StatedUnits.in(
                valid, header, numeric.getOrDefault(true, List.of()), numeric.getOrDefault(false, List.of()));
    }

    public Sheet sheet() {
        return sheet;
    }

    /** Those with a forecast. All arrays of this class are in their order. */
    public int[] rows() {
        return rows;
    }

    /** The named columns beside the times that a name with wildcards, or a number counted from 1, stands for. */
    public List<Integer> values(String wanted) {
        List<Integer> found = matching(ColumnNames.glob(wanted).asMatchPredicate());
        return (found.isEmpty() && wanted.matches("\\d+") ? List.of(one(wanted)) : found)
                .stream()
                        .filter(column -> column != issued.time().start().date()
                                && column != valid.time().start().date()
                                && !valid.time().all().contains(column)
                                && !name(column).isEmpty())
                        .toList();
    }

    public String name(int column) {
        return header.name(column);
    }

    /** As its name, a row or column of units, or a remark states it. */
    public Optional<Unit> unit(int column) {
        return SeriesUnits.of(seriesCells(column))
                .or(() ->
                        SeriesUnits.inName(name(column).toLowerCase(Locale.ROOT).replaceFirst("[\\d\\W_]+$", "")));
    }

    /** In kW, kWh, kW/kWp or per kWh; NaN where a value is missing. A price that cannot be true is refused. */
    public double[] numbers(int column, Unit unit) {
        SeriesCells seriesCells = seriesCells(column);
        double[] values = new NumberColumn(sheet, rows, column, seriesCells.label()).read();
        Arrays.setAll(values, i -> values[i] / SeriesUnits.divisor(unit));
        if (SeriesQuantity.PRICE.accepts(unit) && Arrays.stream(values).noneMatch(Double::isNaN)) {
            Series prices =
                    new Series(sheet.file(), seriesCells.label(), false, 0, 1, values, i -> sheet.line(rows[i]));
            new Plausibility(new RawSeries(SeriesSelection.of(seriesCells), unit, prices, ZoneOffset.UTC), spec, notes)
                    .checkPrice();
        }
        return values;
    }

    public long[] issuedEpochS(ZoneId siteZone) {
        return epochS(issued, zone(issued, siteZone));
    }

    public long[] validEpochS(ZoneId siteZone) {
        return epochS(valid, validZone(siteZone));
    }

    /** That of valid times with no offset. */
    public ZoneId validZone(ZoneId siteZone) {
        return zone(valid, siteZone);
    }

    public Stamp stamp() {
        return spec.stamp() != null ? spec.stamp() : StampPosition.stated(valid).orElse(Stamp.START);
    }

    public BadInputException headerRefusal(String cause, String remedy) {
        return sheet.refusal(header.row(), cause, remedy);
    }

    private int timeColumn(DateCells dates, @Nullable String stated, String key, Pattern usualNames, int taken) {
        List<Integer> found = stated == null
                ? matching(usualNames.asMatchPredicate())
                : matching(ColumnNames.glob(stated).asMatchPredicate());
        List<Integer> free = (found.isEmpty() && stated != null ? List.of(one(stated)) : found)
                .stream().filter(column -> column != taken).toList();
        List<Integer> dated =
                free.size() > 1 ? free.stream().filter(dates.dated()::contains).toList() : free;
        if (dated.size() != 1) {
            throw headerRefusal(
                    "It is not clear which column holds the time "
                            + (taken < 0 ? "of issue." : "for which a value is valid."),
                    "Set '" + key + "' to one of: " + SeriesText.list(header.names()) + ".");
        }
        return dated.get(0);
    }

    private List<Integer> matching(Predicate<String> fits) {
        return IntStream.range(0, header.names().size())
                .filter(column -> fits.test(name(column)))
                .boxed()
                .toList();
    }

    private int one(String wanted) {
        return ColumnNames.one(sheet, header.row(), header.names(), wanted, 0);
    }

    private TableLayout table(int timeColumn) {
        boolean unique = ColumnNames.find(header.names(), name(timeColumn)).size() == 1;
        return TableLayout.of(sheet, spec.withTimeColumn(unique ? name(timeColumn) : "" + (timeColumn + 1)), notes);
    }

    private SeriesCells seriesCells(int column) {
        String unit = units.of(column, rows);
        return new SeriesCells(name(column), unit, name(column), column, rows, IntervalLengths.ofEnds(valid), true);
    }

    private ZoneId zone(TableLayout table, ZoneId siteZone) {
        return spec.timezone() != null
                ? spec.timezone()
                : ZoneInference.inFile(table, rows[0])
                        .map(stated -> stated.zone() != null
                                ? stated.zone()
                                : siteZone.getRules()
                                        .getStandardOffset(Instant.ofEpochSecond(
                                                table.readings().shownS(rows[0]))))
                        .orElse(siteZone);
    }

    /** Times with and without an offset may be mixed, since only the doubled hour needs one. */
    private long[] epochS(TableLayout table, ZoneId zone) {
        ClockReadings readings = table.readings();
        return Arrays.stream(rows)
                .mapToLong(row -> {
                    if (!readings.has(row)) {
                        throw readings.unreadable(row);
                    }
                    return readings.local(row)
                            ? LocalDateTime.ofEpochSecond(readings.shownS(row), 0, ZoneOffset.UTC)
                                    .atZone(zone)
                                    .toEpochSecond()
                            : readings.universalS(row);
                })
                .toArray();
    }
}
