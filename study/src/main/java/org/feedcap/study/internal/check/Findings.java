package org.feedcap.study.internal.check;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a check found in one file. The lists hold sentences for the user.
 *
 * @param file as the user named it; for a case's series, perhaps a pattern
 * @param figures what was understood, for scripts; the fields depend on the kind
 * @param inputs the findings on the files that a case names
 */
public record Findings(
        FileKind kind,
        String file,
        List<String> understood,
        List<String> assumptions,
        List<String> looksWrong,
        ObjectNode figures,
        List<Findings> inputs) {
    private static final int FORMAT = 1;

    /** A case's lists include those of its inputs, so that a script need look in one place only. */
    public ObjectNode json() {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.put("format", FORMAT).put("kind", kind.word()).put("file", file);
        json.setAll(figures);
        understood.forEach(json.putArray("understood")::add);
        withInputs(Findings::assumptions).forEach(json.putArray("assumptions")::add);
        withInputs(Findings::looksWrong).forEach(json.putArray("looks_wrong")::add);
        if (kind == FileKind.CASE) {
            ArrayNode list = json.putArray("inputs");
            inputs.forEach(input -> list.add(input.json()));
        }
        return json;
    }

    private List<String> withInputs(Function<Findings, List<String>> sentences) {
        return Stream.concat(Stream.of(this), inputs.stream())
                .flatMap(each -> sentences.apply(each).stream())
                .distinct()
                .toList();
    }

    /** Collects findings, each sentence once. */
    static final class Builder {
        private final FileKind kind;
        private final String file;
        private final List<String> understood = new ArrayList<>();
        private final Set<String> assumptions = new LinkedHashSet<>();
        private final Set<String> looksWrong = new LinkedHashSet<>();
        private final ObjectNode figures = JsonNodeFactory.instance.objectNode();
        private final List<Findings> inputs = new ArrayList<>();

        Builder(FileKind kind, Object file) {
            this.kind = kind;
            this.file = file.toString();
        }

        void understood(String sentence) {
            understood.add(sentence);
        }

        void assumed(Collection<String> sentences) {
            assumptions.addAll(sentences);
        }

        void looksWrong(String sentence) {
            looksWrong.add(sentence);
        }

        ObjectNode figures() {
            return figures;
        }

        void input(Findings findings) {
            inputs.add(findings);
        }

        /** What an input says of itself is not said again of the case. */
        Findings build() {
            inputs.forEach(input -> input.assumptions().forEach(assumptions::remove));
            return new Findings(
                    kind,
                    file,
                    List.copyOf(understood),
                    List.copyOf(assumptions),
                    List.copyOf(looksWrong),
                    figures,
                    List.copyOf(inputs));
        }
    }
}
