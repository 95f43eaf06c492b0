package org.feedcap.scenario.internal.reader;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feedcap.input.internal.PathFinder;
import org.feedcap.scenario.internal.keys.CaseKeys;
import org.feedcap.scenario.internal.model.CaseVariants;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.types.FilePatterns;
import org.feedcap.scenario.internal.types.ReadContext;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;
import org.feedcap.scenario.internal.yaml.YamlNode.Scalar;
import org.feedcap.scenario.internal.yaml.YamlNode.Sequence;

/**
 * Writes one scenario as a case of its own. A change to the case itself is merged into it. One to the households goes
 * under {@code compare} with a single value, since only a change knows to leave existing plants alone.
 */
final class CaseWriter implements CaseVariants {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final List<String> LEFT_OUT = List.of("hosting", "remedies", "costs", CaseKeys.FOLDER);
    private static final Pattern PLAIN = Pattern.compile("[\\w./][\\w./%-]*( [\\w./%-]+)*");

    /** Reading a case turns these into plain spaces, and a name in a script may hold one. */
    private static final Pattern UNUSUAL_SPACE = Pattern.compile("[\\p{Z}\\p{Cc}\\u200B\\uFEFF&&[^ ]]");

    private final Path file;
    private final Path folder;
    private final YamlBlock root;
    private final List<Change> ofHouseholds;

    /** Takes the case with the scenario's own values, but for those that change its households. */
    CaseWriter(Path file, Path folder, YamlBlock root, List<Change> ofHouseholds) {
        this.file = file;
        this.folder = folder;
        this.root = root;
        this.ofHouseholds = ofHouseholds;
    }

    @Override
    public Scenario scenario(Map<String, Object> changes) {
        return CaseReader.parse(text(changes), file, folder).scenarios().get(0);
    }

    @Override
    public String text(Map<String, Object> changes) {
        YamlBlock changed = root.without(LEFT_OUT);
        List<Change> compared = new ArrayList<>(ofHouseholds);
        ReadContext context = ReadContext.plain();
        for (Map.Entry<String, Object> entry : changes.entrySet()) {
            KeyPath path = KeyPath.of(entry.getKey(), Location.NONE);
            Change change = Change.of(path, node(entry.getValue()), context);
            if (path.inHousehold()) {
                compared.removeIf(earlier -> path.covers(earlier.path()));
                compared.add(change);
            } else {
                changed = CaseKeys.CASE.merge(changed, appended(changed, change).patch());
            }
        }
        context.problems().throwIfAny();
        ObjectNode json = NODES.objectNode();
        json.set("format", NODES.numberNode(1));
        json.put("name", CaseReader.stem(file)).put(CaseKeys.FOLDER, absolute(folder));
        json.setAll((ObjectNode) CaseJson.written(fromFolder(changed), CaseKeys.CASE));
        for (Change change : compared) {
            Change moved = new Change(change.path(), (YamlBlock) fromFolder(change.patch()));
            json.withObjectProperty(CompareBlock.KEY)
                    .putArray(change.path().toString())
                    .add(CaseJson.setting(moved).value());
        }
        StringBuilder text = new StringBuilder();
        json.properties().forEach(entry -> write(entry.getKey(), entry.getValue(), "", text));
        return text.toString();
    }

    private static Change appended(YamlBlock root, Change change) {
        if (root.peek(change.path().keys().toArray(String[]::new)) instanceof Sequence before
                && change.value() instanceof Sequence added) {
            YamlNode both = new Sequence(
                    Stream.concat(before.items().stream(), added.items().stream())
                            .toList(),
                    before.at());
            for (int depth = change.path().keys().size() - 1; depth >= 0; depth--) {
                both = YamlBlock.empty(before.at()).with(change.path().keys().get(depth), both);
            }
            return new Change(change.path(), (YamlBlock) both);
        }
        return change;
    }

    private static YamlNode node(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, YamlNode> entries = new TreeMap<>();
            map.forEach((key, each) -> entries.put(key.toString(), node(each)));
            return new YamlBlock(entries, Location.NONE);
        }
        return value instanceof List<?> list
                ? new Sequence(list.stream().map(CaseWriter::node).toList(), Location.NONE)
                : Scalar.typed(
                        value instanceof Double number ? KeyText.number(number) : value.toString(), Location.NONE);
    }

    /** A path from the command line may start at the working folder, and one in a case file cannot. */
    private YamlNode fromFolder(YamlNode node) {
        if (node instanceof YamlBlock block) {
            Map<String, YamlNode> entries = new LinkedHashMap<>(block.entries());
            entries.replaceAll((key, each) -> fromFolder(each));
            return new YamlBlock(entries, block.at());
        }
        if (node instanceof Sequence sequence) {
            return new Sequence(sequence.items().stream().map(this::fromFolder).toList(), sequence.at());
        }
        Scalar scalar = (Scalar) node;
        return scalar.value() instanceof FilePatterns.Found found
                        && found.template().isEmpty()
                        && FilePatterns.startsElsewhere(folder, scalar.text())
                ? new Scalar(absolute(Path.of("")) + "/" + scalar.text(), found, scalar.at())
                : scalar;
    }

    private static String absolute(Path path) {
        return PathFinder.tidy(path.toAbsolutePath()).toString().replace(File.separatorChar, '/');
    }

    /** The blocks that a remedy changes, and lists of blocks, get a line for each item. */
    private static void write(String key, JsonNode value, String indent, StringBuilder text) {
        text.append(indent).append(scalar(key)).append(':');
        if (value.isObject() && indent.isEmpty() && (key.equals("feeder") || key.equals(CompareBlock.KEY))) {
            text.append('\n');
            value.properties().forEach(entry -> write(entry.getKey(), entry.getValue(), "  ", text));
        } else if (value.isArray() && value.path(0).isObject()) {
            text.append('\n');
            value.forEach(item ->
                    text.append(indent).append("  - ").append(inline(item)).append('\n'));
        } else {
            text.append(' ').append(inline(value)).append('\n');
        }
    }

    private static String inline(JsonNode value) {
        if (value.isValueNode()) {
            return value.isDouble() ? KeyText.number(value.asDouble()) : scalar(value.asText());
        }
        StringJoiner items = value.isArray() ? new StringJoiner(", ", "[", "]") : new StringJoiner(", ", "{", "}");
        if (value.isArray()) {
            value.forEach(item -> items.add(inline(item)));
        } else {
            value.properties().forEach(entry -> items.add(scalar(entry.getKey()) + ": " + inline(entry.getValue())));
        }
        return items.toString();
    }

    /** A JSON string is a YAML string too. */
    private static String scalar(String text) {
        if (PLAIN.matcher(text).matches()) {
            return text;
        }
        String json = '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
        return UNUSUAL_SPACE.matcher(json).replaceAll(space -> "\\\\u%04x"
                .formatted((int) space.group().charAt(0)));
    }
}
