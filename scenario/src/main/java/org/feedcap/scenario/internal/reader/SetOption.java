package org.feedcap.scenario.internal.reader;

import org.feedcap.input.internal.Problems;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlNode;
import org.feedcap.scenario.internal.yaml.YamlTree;

/** One {@code --set KEY=VALUE} as typed. */
record SetOption(String key, String value, Location at) {

    static SetOption of(String typed) {
        Location at = new Location("--set " + KeyText.printable(typed), 0);
        String[] parts = typed.split("=", 2);
        if (parts.length < 2 || parts[0].isBlank()) {
            throw at.badInput("This is not KEY=VALUE.", "Write it as in --set feed_in_cap=50%.");
        }
        return new SetOption(parts[0].strip(), parts[1].strip(), at);
    }

    /** A value in brackets or quotes is YAML. Any other is taken as it is, so that paths need no escaping. */
    YamlNode node(Problems problems) {
        return value.matches("(?s)[\\[{\"'].*")
                ? YamlTree.parse(value, line -> at, problems)
                : YamlNode.Scalar.typed(value, at);
    }
}
