package org.feedcap.scenario.internal.reader;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.Problems;
import org.feedcap.scenario.internal.keys.CaseKeys;
import org.feedcap.scenario.internal.model.Case;
import org.feedcap.scenario.internal.model.CaseVariants;
import org.feedcap.scenario.internal.model.HouseholdRules;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.types.BlockType;
import org.feedcap.scenario.internal.types.FilePatterns;
import org.feedcap.scenario.internal.types.Key;
import org.feedcap.scenario.internal.types.ReadContext;
import org.feedcap.scenario.internal.types.ScalarTypes;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;
import org.feedcap.scenario.internal.yaml.YamlNode.Scalar;
import org.feedcap.scenario.internal.yaml.YamlTree;

/**
 * Reads a case file in stages: text, YAML nodes, nodes checked against {@link CaseKeys}, one merged and completed tree
 * for each scenario, records.
 */
public final class CaseReader {
    private final Path file;
    private final ReadContext context;
    private final CompareBlock comparison = new CompareBlock();
    private final List<Change> sets = new ArrayList<>();
    private final EntryChecks entryChecks;
    private final CustomerTables tables;

    private CaseReader(Path file, Path folder, Set<String> notes) {
        this.file = file;
        this.context = new ReadContext(folder, false, new Problems(), notes);
        this.entryChecks = new EntryChecks(context);
        this.tables = new CustomerTables(context);
    }

    /**
     * Reads a case.
     *
     * @param sets changes to it, each KEY=VALUE
     * @throws BadInputException with every mistake that shows without opening the files that the case names
     */
    public static Case read(Path file, List<String> sets) {
        Set<String> notes = new LinkedHashSet<>();
        String text = CaseText.read(file, notes::add);
        return new CaseReader(file, folder(text, file), notes).read(text, sets);
    }

    /** As {@link #read(Path, List)}, if the file held this text. */
    public static Case parse(String text, Path file, List<String> sets) {
        return new CaseReader(file, folder(text, file), new LinkedHashSet<>()).read(text, sets);
    }

    /** With paths that start at this folder, spelled as the caller has it. */
    static Case parse(String text, Path file, Path folder) {
        return new CaseReader(file, folder, new LinkedHashSet<>()).read(text, List.of());
    }

    /** Where the case's paths start. That must be known before any other key is read. */
    private static Path folder(String text, Path file) {
        Path own = Objects.requireNonNullElse(file.getParent(), Path.of(""));
        if (!KeyText.lower(text).contains(CaseKeys.FOLDER)) {
            return own;
        }
        // Mistakes in the YAML are reported when it is read again.
        Problems ignored = new Problems();
        YamlNode root = ignored.attempt(
                        () -> YamlTree.parse(text, line -> new Location(file.toString(), line), ignored))
                .orElse(null);
        if (root instanceof YamlBlock block
                && block.peek(KeyText.match(CaseKeys.FOLDER, block.entries().keySet())
                                .orElse(""))
                        instanceof Scalar typed) {
            return FilePatterns.folder(own, typed.text().strip(), typed.at());
        }
        return own;
    }

    private Case read(String text, List<String> options) {
        try {
            return resolve(text, options);
        } catch (BadInputException e) {
            // In the order of the file's lines, then the options.
            Comparator<Problem> order = Comparator.comparing(
                            (Problem problem) -> !problem.file().equals(file.toString()))
                    .thenComparingInt(Problem::line);
            throw new BadInputException(e.problems().stream().sorted(order).toList());
        }
    }

    /** A case file's name without its extension. */
    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    private Case resolve(String text, List<String> options) {
        Problems problems = context.problems();
        YamlBlock written = written(text);
        options.forEach(option -> problems.attempt(() -> add(SetOption.of(option))));
        List<List<Change>> compared = comparison.read();

        ScenarioIds ids = new ScenarioIds();
        List<Scenario> scenarios = new ArrayList<>();
        for (List<Change> values :
                problems.attempt(() -> CompareBlock.combinations(compared)).orElse(List.of())) {
            problems.attempt(() -> scenario(written, values, ids)).ifPresent(scenarios::add);
        }
        tables.finish();
        problems.throwIfAny();
        Stream.concat(compared.stream().map(values -> values.get(0)), sets.stream())
                .forEach(entryChecks::rejectIfIdle);
        problems.throwIfAny();

        YamlBlock root = changed(written, sets.stream().sorted(Change.ORDER).toList());
        String name = root.has("name") ? root.get("name", String.class) : stem(file);
        JsonNode resolved = resolved(root.with("name", Scalar.typed(name, root.at())), compared);
        return new Case(name, file, resolved, scenarios, List.copyOf(context.notes()));
    }

    /** The case as the file has it, checked key by key. */
    private YamlBlock written(String text) {
        YamlNode typed = YamlTree.parse(text, line -> new Location(file.toString(), line), context.problems());
        if (!(typed instanceof YamlBlock block)
                || block.entries().keySet().stream().noneMatch(CaseReader::isCaseKey)) {
            throw new Location(file.toString(), 0)
                    .badInput(
                            text.isBlank() ? "The file is empty." : "This is not a case file.",
                            "A case is YAML with at least 'format: 1', 'site' and 'households'.");
        }
        List<String> compareKeys = block.entries().keySet().stream()
                .filter(CompareBlock.KEY::equalsIgnoreCase)
                .toList();
        compareKeys.forEach(key -> comparison.replace(block.peek(key), context));
        YamlBlock rest = new YamlBlock(block.without(compareKeys).entries(), new Location(file.toString(), 0));
        // The comparison is read apart, but a misspelling of its key should still lead to it.
        BlockType keys = CaseKeys.CASE.and(List.of(Key.key(CompareBlock.KEY, ScalarTypes.TEXT, "")));
        return ((YamlBlock) keys.read(rest, "", context)).without(List.of(CompareBlock.KEY));
    }

    private static boolean isCaseKey(String typed) {
        return KeyText.match(typed, CaseKeys.CASE.keys().keySet()).isPresent();
    }

    private SetOption add(SetOption set) {
        ReadContext options = context.fromCommandLine();
        YamlNode typed = set.node(options.problems());
        String[] parts = set.key().split("\\.", 2);
        if (!parts[0].equalsIgnoreCase(CompareBlock.KEY)) {
            KeyPath path = KeyPath.of(set.key(), set.at());
            if (!comparison.yieldTo(path, typed, options)) {
                sets.add(Change.of(path, typed, options));
            }
        } else if (parts.length == 1) {
            comparison.replace(typed, options);
        } else {
            comparison.add(parts[1], typed, options);
        }
        return set;
    }

    private Scenario scenario(YamlBlock written, List<Change> compared, ScenarioIds ids) {
        List<Change> changes = Stream.concat(compared.stream(), sets.stream())
                .sorted(Change.ORDER)
                .toList();
        rejectRivals(changes);
        YamlBlock root = CaseKeys.CASE.complete(changed(written, changes), "", context);
        HouseholdRules households =
                context.problems().attempt(() -> households(root, changes)).orElse(EntryRules.NONE);
        List<Scenario.Setting> settings =
                compared.stream().map(CaseJson::setting).toList();
        CaseVariants variants =
                new CaseWriter(file, context.folder(), changed(written, changes), inHouseholds(changes));
        return ScenarioBinder.bind(ids.next(settings), settings, root, households, variants);
    }

    private void rejectRivals(List<Change> changes) {
        for (int i = 0; i < changes.size(); i++) {
            Change earlier = changes.get(i);
            changes.subList(i + 1, changes.size()).stream()
                    .filter(later -> later.voids(earlier))
                    .forEach(later -> context.reject(
                            earlier.at(),
                            earlier.path().toString(),
                            "This would be lost, since '" + later.path() + "' (" + later.at() + ") excludes it.",
                            "Keep one of them. --set compare=none drops the comparison."));
        }
    }

    private EntryRules households(YamlBlock root, List<Change> changes) {
        EntryRules rules = EntryRules.of(root, inHouseholds(changes), tables);
        entryChecks.tryOut(rules);
        rules.count();
        return rules;
    }

    /** Applies the changes to the case itself. A change to one key of a default, such as a standard, keeps the rest. */
    private YamlBlock changed(YamlBlock written, List<Change> changes) {
        YamlBlock root = written;
        for (Change change : changes) {
            if (!change.path().inHousehold()) {
                boolean intoVoltage = change.path().toString().startsWith("limits.voltage.");
                if (intoVoltage && root.peek("limits", "voltage") == null) {
                    KeyPath voltage = KeyPath.of("limits.voltage", change.at());
                    root = CaseKeys.CASE.merge(
                            root, voltage.patch(Scalar.typed(CaseKeys.EN_50160, change.at()), context));
                }
                root = CaseKeys.CASE.merge(root, change.patch());
            }
        }
        return root;
    }

    private static List<Change> inHouseholds(List<Change> changes) {
        return changes.stream().filter(change -> change.path().inHousehold()).toList();
    }

    private JsonNode resolved(YamlBlock root, List<List<Change>> compared) {
        // What compare supplies may be missing here.
        YamlBlock complete = CaseKeys.CASE.complete(root, "", ReadContext.plain());
        List<List<Change>> listed = new ArrayList<>(compared);
        if (complete.peek("households") instanceof YamlNode.Sequence) {
            List<Change> changes = new ArrayList<>();
            for (Change change : inHouseholds(sets.stream().sorted(Change.ORDER).toList())) {
                if (entryChecks.cannotStandInEntries(change)) {
                    listed.add(List.of(change));
                } else {
                    changes.add(change);
                }
            }
            complete = complete.with("households", entryChecks.resolved(EntryRules.of(complete, changes, tables)));
        }
        ObjectNode json = (ObjectNode) CaseJson.resolved(complete, CaseKeys.CASE);
        for (List<Change> values : listed) {
            ArrayNode list = json.withObjectProperty(CompareBlock.KEY)
                    .putArray(values.get(0).path().toString());
            values.forEach(value -> list.add(CaseJson.setting(value).value()));
        }
        return json;
    }
}
