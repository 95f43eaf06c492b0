package org.feedcap.scenario.internal.model;

import java.util.List;

/** A scenario's {@code households} entries. They become households once the names of the feeder's loads are known. */
public interface HouseholdRules {

    /** The names that {@code count} gives; empty if there is a feeder. */
    List<String> countedNames();

    /** Merges the entries that match each name. */
    List<HouseholdSpec> households(List<String> names);
}
