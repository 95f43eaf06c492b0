package org.feedcap.dss.internal.script;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feedcap.input.internal.NumberText;

/** What was changed or left out of a script. Repairs of one kind share a sentence, however many there are. */
final class ScriptRepairs {
    private static final int MOST_LISTED = 3;

    private final Map<String, Set<String>> casesByKind = new LinkedHashMap<>();

    void add(String sentence) {
        casesByKind.put(sentence, Set.of());
    }

    /** The kind is a sentence that a list can complete. */
    void add(String kind, String instance) {
        casesByKind.computeIfAbsent(kind, first -> new LinkedHashSet<>()).add(instance);
    }

    List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        casesByKind.forEach((kind, cases) -> {
            sentences.add(cases.isEmpty() ? kind : kind + ": " + NumberText.listed(cases, MOST_LISTED, "; ") + ".");
        });
        return sentences;
    }
}
