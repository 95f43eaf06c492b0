package org.feedcap.scenario.internal.model;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A time series in the user's files. What the case leaves unsaid is null, for the reader to infer.
 *
 * @param pattern the path as written, perhaps with wildcards
 * @param files what the pattern matches, in name order
 * @param column a column's name, which may hold wildcards, or its number counted from 1
 * @param timezone of stamps that carry no offset; null means the site's
 * @param stamp null means the start, unless the file shows otherwise
 * @param downscale whether to add seeded clouds to a PV series that is coarser than the step
 * @param turn the household's, among those that share these files
 */
public record SeriesFile(
        String pattern,
        List<Path> files,
        @Nullable String column,
        @Nullable String timeColumn,
        @Nullable Unit unit,
        @Nullable ZoneId timezone,
        @Nullable Stamp stamp,
        Gaps gaps,
        boolean downscale,
        @Nullable DateOrder dateOrder,
        SeriesTurn turn,
        Location location) {

    public SeriesFile {
        files = List.copyOf(files);
    }

    /** One file with nothing else said. */
    public static SeriesFile of(Path file) {
        Location location = new Location(file.toString(), 0);
        return new SeriesFile(
                file.toString(),
                List.of(file),
                null,
                null,
                null,
                null,
                null,
                Gaps.ERROR,
                false,
                null,
                SeriesTurn.FIRST,
                location);
    }

    /** Where fields name the files, those of all that share the series. */
    @Override
    public List<Path> files() {
        return files.isEmpty() ? turn.recipients().files() : files;
    }

    /** Whether fields of the customer table name the files. */
    public boolean hasFieldInFile() {
        return files.isEmpty() && !Placeholders.fields(pattern).isEmpty();
    }

    /** Whether {@code column} stands for another one in each household. */
    public boolean hasOwnColumn() {
        return String.valueOf(column).contains(SeriesTurn.NAME)
                || turn.recipients().own().values().stream().limit(1).anyMatch(own -> own.column() != null);
    }

    /** With the household's name and fields filled in. There must be a column. */
    public String columnOf(String household) {
        SeriesTurn.Own own = turn.recipients().own().get(household);
        return own != null && own.column() != null
                ? own.column()
                : Objects.requireNonNull(column).replace(SeriesTurn.NAME, household);
    }

    public int ordinal() {
        return turn.ordinal();
    }

    /** The same for all that share the files. */
    public SeriesFile withOrdinal(int newOrdinal) {
        return withTurn(new SeriesTurn(turn.deal(), newOrdinal, turn.recipients()));
    }

    public SeriesFile withTurn(SeriesTurn newTurn) {
        return new SeriesFile(
                pattern,
                files,
                column,
                timeColumn,
                unit,
                timezone,
                stamp,
                gaps,
                downscale,
                dateOrder,
                newTurn,
                location);
    }

    public SeriesFile withTimeColumn(String name) {
        return new SeriesFile(
                pattern, files, column, name, unit, timezone, stamp, gaps, downscale, dateOrder, turn, location);
    }

    /** Only the keys on time: specs that agree in these can share a file's layout. */
    public SeriesFile timing() {
        return new SeriesFile(
                pattern,
                List.of(),
                null,
                timeColumn,
                null,
                timezone,
                stamp,
                Gaps.ERROR,
                false,
                dateOrder,
                SeriesTurn.FIRST,
                location);
    }

    /** Whether {@code file} or {@code column} stands for several. */
    public static boolean isPattern(String text) {
        return Glob.hasWildcards(text) || Placeholders.ANY.matcher(text).find();
    }

    /** The pattern's parts from the first with a wildcard on; without one, the file's name. */
    public List<String> varyingParts() {
        List<String> parts = List.of(pattern.split("[/\\\\]+", -1));
        int fixed = (int) parts.stream().takeWhile(part -> !isPattern(part)).count();
        return parts.subList(Math.min(fixed, parts.size() - 1), parts.size());
    }

    /** What those parts are in the path of one of the files. */
    public String varyingPath(Path file) {
        int count = file.getNameCount();
        return file.subpath(Math.max(0, count - varyingParts().size()), count)
                .toString()
                .replace('\\', '/');
    }

    /** One of the files, as the case would name it. */
    public String path(Path file) {
        int fixed =
                Math.max(0, pattern.length() - String.join("/", varyingParts()).length());
        return isPattern(pattern) ? pattern.substring(0, fixed) + varyingPath(file) : pattern;
    }

    /** What a column's numbers are. */
    public enum Unit {
        W("W"),
        KW("kW"),
        MW("MW"),
        /** A standard profile: the power of a customer who uses 1 MWh a year. */
        W_PER_MWH("W/MWh"),
        /** Energy in each interval. */
        WH("Wh"),
        KWH("kWh"),
        MWH("MWh"),
        /** A meter's running total. */
        WH_TOTAL("Wh total"),
        KWH_TOTAL("kWh total"),
        W_PER_KWP("W/kWp"),
        KW_PER_KWP("kW/kWp"),
        /** An export limit, as a fraction of the kWp. */
        SHARE("share"),
        PERCENT("%"),
        /** A price, in the tariff's currency. */
        PER_KWH("per kWh"),
        CENTS_PER_KWH("ct/kWh"),
        PER_MWH("per MWh"),
        /** A source voltage. */
        PU("pu");

        private final String symbol;

        Unit(String symbol) {
            this.symbol = symbol;
        }

        /** As a case file spells it. */
        public String symbol() {
            return symbol;
        }

        public boolean perKwp() {
            return this == W_PER_KWP || this == KW_PER_KWP || this == SHARE || this == PERCENT;
        }
    }

    /** Where in its interval a time stamp lies. */
    public enum Stamp {
        START,
        /** Also of a value at an instant, which stands for the time around it. */
        MIDDLE,
        END;

        /** From the start of an interval of this length to its stamp. */
        public int lagS(int lengthS) {
            return this == START ? 0 : this == MIDDLE ? lengthS / 2 : lengthS;
        }
    }

    /** What to do with a gap of over an hour, or a series too short for the period. */
    public enum Gaps {
        ERROR,
        ZERO,
        REPEAT
    }

    /** How to read a date such as 01/02/2024. */
    public enum DateOrder {
        DAY_FIRST,
        MONTH_FIRST
    }
}
