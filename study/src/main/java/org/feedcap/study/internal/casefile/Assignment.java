package org.feedcap.study.internal.casefile;

import org.feedcap.input.internal.Problems;

/** One {@code --set KEY=VALUE} as typed. */
record Assignment(String key, String value, Location at) {

    static Assignment of(String typed) {
        Location at = new Location("--set " + Words.printable(typed), 0);
        String[] parts = typed.split("=", 2);
        if (parts.length < 2 || parts[0].isBlank()) {
            throw at.badInput("This is not KEY=VALUE.", "Write it as in --set feed_in_cap=50%.");
        }
        return new Assignment(parts[0].strip(), parts[1].strip(), at);
    }

    /** A value in brackets or quotes is YAML. Any other is taken as it is, so that paths need no escaping. */
    Node node(Problems problems) {
        return value.matches("(?s)[\\[{\"'].*")
                ? YamlTree.parse(value, line -> at, problems)
                : Node.Scalar.typed(value, at);
    }
}
