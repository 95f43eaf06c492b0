package org.feedcap.scenario.internal.reader;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;

/**
 * One row of a customer table.
 *
 * @param load in lower case
 * @param keys what its cells set, as an entry would
 * @param settings those cells by their keys' paths, in their usual spelling
 * @param fields the other cells, and those of {@code load} and {@code customer}, by their titles in lower case
 */
record CustomerRow(String load, YamlBlock keys, Map<String, String> settings, Map<String, String> fields) {
    Location at() {
        return keys.at();
    }

    /** A household has one value for each key, so its rows of one table may repeat a value but not differ in it. */
    static void requireAgreement(String customer, List<CustomerRow> rows) {
        Map<List<String>, CustomerRow> first = new HashMap<>();
        for (CustomerRow row : rows.size() > 1 ? rows : List.<CustomerRow>of()) {
            new TreeMap<>(row.settings).forEach((key, value) -> {
                CustomerRow earlier = first.computeIfAbsent(List.of(row.at().file(), key), unused -> row);
                if (!value.equalsIgnoreCase(earlier.settings.get(key))) {
                    throw row.at()
                            .badInput(
                                    key + ": The household " + customer + " has " + KeyText.quote(value) + " here, and "
                                            + KeyText.quote(String.valueOf(earlier.settings.get(key))) + " in line "
                                            + earlier.at().line() + ".",
                                    "Give the value of the whole household in one row, and leave the"
                                            + " other cell empty.");
                }
            });
        }
    }
}
