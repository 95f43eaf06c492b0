package org.feedcap.scenario.internal.reader;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.feedcap.scenario.internal.model.Placeholders;
import org.feedcap.scenario.internal.types.FilePatterns;
import org.feedcap.scenario.internal.types.ReadContext;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;

/** The customer tables of one case, each read once however many scenarios there are. */
final class CustomerTables {
    private final ReadContext context;
    private final Map<List<Object>, CustomerTable> tables = new LinkedHashMap<>();
    private final Set<String> placeholders = new HashSet<>();

    CustomerTables(ReadContext context) {
        this.context = context;
    }

    Path folder() {
        return context.folder();
    }

    CustomerTable of(YamlBlock entry, boolean hasFeeder) {
        List<Object> key = List.of(
                entry.get("table", FilePatterns.Found.class),
                Objects.requireNonNullElse(entry.peek("columns"), ""),
                hasFeeder);
        return tables.computeIfAbsent(key, unused -> new CustomerTable(entry, hasFeeder, context));
    }

    /** Remembers the fields that an entry or a change asks for. */
    void use(YamlNode node) {
        if (node instanceof YamlNode.Scalar scalar) {
            placeholders.addAll(Placeholders.fields(scalar.text()));
        } else if (node instanceof YamlBlock block) {
            block.entries().values().forEach(this::use);
        }
    }

    /** A case that is refused anyway is refused for its tables' rows too. */
    void finish() {
        for (CustomerTable table : tables.values()) {
            table.unused(placeholders).ifPresent(context.notes()::add);
            if (!context.problems().isEmpty()) {
                context.problems().addAll(table.problems());
            }
        }
    }
}
