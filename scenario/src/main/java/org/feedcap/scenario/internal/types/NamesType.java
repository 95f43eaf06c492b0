package org.feedcap.scenario.internal.types;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;

/** A block whose keys are the user's own names, such as line codes. */
public record NamesType(ScalarType value, boolean ignoresCase) implements KeyType {

    @Override
    public YamlNode read(YamlNode typed, String path, ReadContext context) {
        if (!(typed instanceof YamlBlock block)) {
            return context.reject(typed.at(), path, "This takes names with values.", "Write {NAME: value}.");
        }
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        block.entries().forEach((name, node) -> {
            YamlNode read = value.read(node, path + "." + KeyText.printable(name), context);
            if (entries.put(ignoresCase ? KeyText.lower(name) : name, read) != null) {
                context.reject(node.at(), path, KeyText.quote(name) + " is given twice.", "Keep one of them.");
            }
        });
        return new YamlBlock(entries, typed.at());
    }

    @Override
    public ObjectNode schema() {
        return JsonSchemas.typed("object").set("additionalProperties", value.schema());
    }
}
