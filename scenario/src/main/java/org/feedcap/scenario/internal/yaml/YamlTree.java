package org.feedcap.scenario.internal.yaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.feedcap.input.internal.Problems;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.yaml.YamlNode.Scalar;
import org.feedcap.scenario.internal.yaml.YamlNode.Sequence;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Builds nodes from the YAML parser's events, which lets it stop at a limit before memory or stack run out. Every value
 * stays text: its key decides what it means, so {@code 09:00} and {@code no} hold no surprise.
 */
public final class YamlTree {
    private static final String MERGE_KEY = "<<";

    private final Iterator<Event> events;
    private final IntFunction<Location> lines;
    private final Problems problems;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long values;

    private YamlTree(String text, IntFunction<Location> lines, Problems problems) {
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(CaseLimits.FILE_BYTES)
                .setBufferSize(text.length() + 1)
                .build();
        this.events = new Parse(settings).parseString(text).iterator();
        this.lines = lines;
        this.problems = problems;
    }

    /** Throws on a mistake that ends the reading, and collects the others. {@code lines} places a line number. */
    public static YamlNode parse(String text, IntFunction<Location> lines, Problems problems) {
        try {
            return new YamlTree(text, lines, problems).document();
        } catch (YamlEngineException e) {
            throw YamlErrors.explain(e, text, lines);
        }
    }

    private YamlNode document() {
        List<YamlNode> documents = new ArrayList<>();
        while (events.hasNext()) {
            if (events.next() instanceof NodeEvent event && !isEmpty(event)) {
                documents.add(node(event, at(event), 0));
            }
            if (documents.size() > 1) {
                throw documents.get(1).at().badInput("A second YAML document starts here.", "Remove the '---' above.");
            }
        }
        return documents.isEmpty() ? Scalar.typed("", lines.apply(0)) : documents.get(0);
    }

    private YamlNode node(Event event, Location at, int depth) {
        if (depth > CaseLimits.NESTING) {
            throw CaseLimits.exceeded(
                    at, CaseLimits.NESTING, "levels of nesting", "A case needs few: check the brackets.");
        }
        if (event instanceof AliasEvent alias) {
            return aliased(alias.getAlias().getValue(), at);
        }
        long before = values;
        count(1, at);
        YamlNode node;
        if (event instanceof MappingStartEvent) {
            node = block(at, depth);
        } else if (event instanceof SequenceStartEvent) {
            node = sequence(at, depth);
        } else {
            node = Scalar.typed(((ScalarEvent) event).getValue(), at);
        }
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(name -> anchors.put(name.getValue(), new Anchored(node, values - before)));
        return node;
    }

    private YamlNode aliased(String name, Location at) {
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            throw at.badInput(YamlErrors.STAR_CAUSE, YamlErrors.STAR_REMEDY);
        }
        count(anchored.values(), at);
        return anchored.node();
    }

    private void count(long more, Location at) {
        values += more;
        if (values > CaseLimits.VALUES) {
            throw CaseLimits.exceeded(
                    at,
                    CaseLimits.VALUES,
                    "values in a case, aliases expanded",
                    "Use patterns in 'match' to shorten it.");
        }
    }

    private YamlBlock block(Location at, int depth) {
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        List<YamlNode> merged = new ArrayList<>();
        String lastKey = "";
        Event lastValue = null;
        for (Event key = events.next(); key.getEventId() != Event.ID.MappingEnd; key = events.next()) {
            if (!(key instanceof ScalarEvent scalarKey)) {
                throw at(key).badInput("A key must be a plain name.", "Check the brackets and colons on this line.");
            }
            String name = scalarKey.getValue();
            Event value = events.next();
            if (lastValue instanceof ScalarEvent whole && isEmpty(value) && looksLikeDecimalComma(whole, key)) {
                // In {kw: 4,5 kW} YAML sees a second key, "5 kW", with no value.
                entries.put(lastKey, Scalar.typed(whole.getValue() + "," + name, at(key)));
            } else if (name.equals(MERGE_KEY)) {
                YamlNode source = node(value, at(key), depth + 1);
                merged.addAll(source instanceof Sequence list ? list.items() : List.of(source));
            } else if (entries.put(name, node(value, at(key), depth + 1)) != null) {
                problems.add(at(key).problem(KeyText.quote(name) + " is given twice.", "Keep one of them."));
            }
            lastKey = name;
            lastValue = value;
        }
        for (YamlNode source : merged) {
            if (!(source instanceof YamlBlock block)) {
                throw source.at().badInput("'<<' takes the keys of a block.", "Give it the alias of one: <<: *name");
            }
            block.entries().forEach(entries::putIfAbsent);
        }
        return new YamlBlock(entries, at);
    }

    private Sequence sequence(Location at, int depth) {
        List<YamlNode> items = new ArrayList<>();
        int tightCommas = 0;
        Event last = null;
        for (Event item = events.next(); item.getEventId() != Event.ID.SequenceEnd; item = events.next()) {
            items.add(node(item, at(item), depth + 1));
            tightCommas += last != null && looksLikeDecimalComma(last, item) ? 1 : 0;
            last = item;
        }
        if (tightCommas > 0 && tightCommas < items.size() - 1 && !allPercent(items)) {
            throw at.badInput(
                    "In this list a comma stands between digits: it may be a decimal comma or part two values.",
                    "Write decimals with a point and put a space after each comma: [0.5, 0.7].");
        }
        return new Sequence(items, at);
    }

    private static boolean allPercent(List<YamlNode> items) {
        return items.stream()
                .allMatch(item -> item instanceof Scalar s && s.text().endsWith("%"));
    }

    private static boolean looksLikeDecimalComma(Event left, Event right) {
        return left instanceof ScalarEvent whole
                && right instanceof ScalarEvent fraction
                && whole.isPlain()
                && fraction.isPlain()
                && whole.getValue().matches("[-+]?\\d+")
                && fraction.getValue().matches("\\d+([^.\\d].*)?")
                && right.getStartMark().orElseThrow().getIndex()
                        == left.getEndMark().orElseThrow().getIndex() + 1;
    }

    private static boolean isEmpty(Event event) {
        return event instanceof ScalarEvent scalar && scalar.getValue().isEmpty();
    }

    private Location at(Event event) {
        return lines.apply(event.getStartMark().map(mark -> mark.getLine() + 1).orElse(0));
    }

    /** A node that aliases may repeat, with the number of values in it. */
    private record Anchored(YamlNode node, long values) {}
}
