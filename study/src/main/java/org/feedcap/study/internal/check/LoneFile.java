package org.feedcap.study.internal.check;

import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.feedcap.study.internal.casefile.CaseReader;
import org.feedcap.study.internal.casefile.Scenario;

/** Puts a file that is checked on its own into the least case, so that {@code --set} means what it means there. */
final class LoneFile {
    private static final String CASE = "{format: 1, site: {latitude: 0, longitude: 0, timezone: UTC}, %s}";
    private static final List<String> CASE_BLOCKS = List.of("site.", "period.");

    private LoneFile() {}

    /**
     * The case's one scenario.
     *
     * @param block where the file stands: "feeder", "weather", "demand" or "pv". A set may leave it out of its key.
     */
    static Scenario in(String block, Path file, List<String> sets) {
        String named = block + (block.equals("pv") ? ": {kwp: 1, file: " : ": {file: ")
                + quoted(String.valueOf(file.getFileName())) + "}";
        String rest =
                block.matches("demand|pv") ? "households: [{" + named + "}]" : named + ", households: [{match: '*'}]";
        List<String> paths = sets.stream().map(set -> within(block, set)).toList();
        return CaseReader.parse(CASE.formatted(rest), file, paths).scenarios().get(0);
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
