package org.feedcap.scenario.internal.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A household's place among those that share the series of a file or a pattern.
 *
 * @param ordinal counted from 0
 */
public record SeriesTurn(Deal deal, int ordinal, Recipients recipients) {
    /** In {@code file} or {@code column}, stands for the household's name. */
    public static final String NAME = "{name}";

    /** Of a series that is not shared out. */
    public static final SeriesTurn FIRST = new SeriesTurn(Deal.AUTO, 0, Recipients.NONE);

    /** How series go to households. */
    public enum Deal {
        /** By name where the series bear the households' names, and else in order. */
        AUTO,
        BY_NAME,
        IN_ORDER
    }

    /**
     * All that share the series.
     *
     * @param households in the order of their turns; empty for a series of the whole case, such as a price
     * @param loads the names of all the feeder's Loads; empty without a feeder
     * @param own by household; empty unless the series is named by fields of the customer table
     * @param files the files that such fields name
     */
    public record Recipients(List<String> households, List<String> loads, Map<String, Own> own, List<Path> files) {
        public static final Recipients NONE = new Recipients(List.of(), List.of());

        public Recipients(List<String> households, List<String> loads) {
            this(households, loads, Map.of(), List.of());
        }

        /** Each household's series is looked up by this, so it must not take longer as they get more. */
        @Override
        public int hashCode() {
            return loads.size();
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Recipients that
                    && households.equals(that.households)
                    && loads.equals(that.loads)
                    && own.equals(that.own);
        }
    }

    /**
     * One household's series, with the fields of its rows filled in.
     *
     * @param files empty if {@code file} holds no field
     * @param column null if it holds no placeholder
     * @param severalMeters whether the column adds up several cells' meters, none of which may be missing
     */
    public record Own(List<Path> files, @Nullable String column, boolean severalMeters, Location row) {}

    public String household() {
        return recipients.households().get(ordinal);
    }
}
