package org.feedcap.scenario.internal.model;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.feedcap.input.internal.Problems;

/** A scenario's {@code households} entries. They become households once the feeder's loads are known. */
public interface HouseholdRules {
    /** The names that {@code count} and the tables give; empty if there is a feeder. */
    List<String> countedNames();

    /** The customer tables. */
    List<Path> files();

    /** Takes the Loads in the script's order, with names in lower case. */
    List<LoadGroup> customers(Map<String, String> busByLoad);

    /**
     * Merges the entries that match each customer. One with a mistake is left out, so that the others can still be
     * checked.
     *
     * @param leftOut the Loads that were dropped for having no voltage
     */
    List<HouseholdSpec> households(
            List<LoadGroup> customers, Set<String> leftOut, Problems problems, Consumer<String> notes);

    /** For Loads that each have a bus of their own. Throws for any mistake. */
    default List<HouseholdSpec> households(List<String> loads) {
        Problems problems = new Problems();
        List<HouseholdSpec> households = households(customers(loads), Set.of(), problems, note -> {});
        problems.throwIfAny();
        return households;
    }

    /** For Loads that each have a bus of their own. */
    default List<LoadGroup> customers(List<String> loads) {
        Map<String, String> busByLoad = new LinkedHashMap<>();
        loads.stream().map(load -> load.toLowerCase(Locale.ROOT)).forEach(load -> busByLoad.put(load, load));
        return customers(busByLoad);
    }
}
