package org.feedcap.study.internal.check;

import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.feedcap.profiles.internal.series.SeriesQuantity;
import org.feedcap.scenario.internal.model.DemandSpec;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.PvSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.jspecify.annotations.Nullable;

/** Puts a file that is checked on its own into the least case, so that {@code --set} means what it means there. */
final class SingleFileCase {
    private static final String CASE = "{format: 1, site: {latitude: 0, longitude: 0, timezone: UTC}, %s}";
    private static final List<String> CASE_BLOCKS = List.of("site.", "period.");

    private SingleFileCase() {}

    /**
     * The case's one scenario.
     *
     * @param block where the file stands, such as "feeder", "demand" or "tariff.buy". A set may leave it out of its
     *     key.
     */
    static Scenario in(String block, Path file, List<String> sets) {
        String name = quoted(String.valueOf(file.getFileName()));
        String rest =
                switch (block) {
                    case "demand" -> "households: [{demand: {file: " + name + "}}]";
                    case "pv" -> "households: [{pv: {kwp: 1, file: " + name + "}}]";
                    case "tariff.buy", "tariff.sell" ->
                        "tariff: {" + block.replace("tariff.", "") + ": {file: " + name
                                + "}}, households: [{count: 1}]";
                    default -> block + ": {file: " + name + "}, households: [{match: '*'}]";
                };
        List<String> paths = sets.stream().map(set -> within(block, set)).toList();
        return CaseReader.parse(CASE.formatted(rest), file, paths).scenarios().get(0);
    }

    /** What the sets make of a series; null if they leave it open. */
    static @Nullable SeriesQuantity quantityOf(List<String> sets) {
        if (any(sets, "tariff\\..*|unit\\s*=.*(per|ct/).*wh.*")) {
            return SeriesQuantity.PRICE;
        }
        return any(sets, "pv\\..*|unit\\s*=.*kwp.*") ? SeriesQuantity.PV : null;
    }

    /** The scenario in which a file is a series of this quantity, or else of demand. */
    static Scenario of(@Nullable SeriesQuantity quantity, Path file, List<String> sets) {
        String price = any(sets, "tariff\\.sell\\..*") ? "tariff.sell" : "tariff.buy";
        return in(
                quantity == SeriesQuantity.PRICE ? price : quantity == SeriesQuantity.PV ? "pv" : "demand", file, sets);
    }

    /** The one series of such a scenario. */
    static SeriesFile series(Scenario scenario) {
        if (!scenario.tariff().series().isEmpty()) {
            return scenario.tariff().series().get(0);
        }
        HouseholdSpec household = scenario.households().get(0);
        PvSpec plant = household.pv();
        return plant != null
                ? Objects.requireNonNull(plant.series())
                : ((DemandSpec.Measured) household.demand()).series();
    }

    private static boolean any(List<String> sets, String pattern) {
        return sets.stream().anyMatch(set -> set.strip().matches("(?i)" + pattern));
    }

    /** Any text as one YAML value. */
    static String quoted(String text) {
        return TextNode.valueOf(text).toString();
    }

    private static String within(String block, String set) {
        String typed = set.strip().toLowerCase(Locale.ROOT);
        boolean complete = typed.startsWith(block + ".") || CASE_BLOCKS.stream().anyMatch(typed::startsWith);
        return complete ? set : block + "." + set.strip();
    }
}
