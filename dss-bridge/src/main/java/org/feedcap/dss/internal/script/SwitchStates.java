package org.feedcap.dss.internal.script;

import java.util.Locale;
import java.util.Set;

/** Rewrites a device's Action, State and Normal in the words that our engine takes. Windows reads just one letter. */
final class SwitchStates {
    private static final Set<String> DEVICES = Set.of("fuse", "relay", "recloser", "swtcontrol");
    private static final Set<String> PROPERTIES = Set.of("action", "state", "normal");
    private static final int MOST_FUSED_PHASES = 6;

    private SwitchStates() {}

    static Argument reworded(String className, Argument property) {
        if (!DEVICES.contains(className) || !PROPERTIES.contains(property.name())) {
            return property;
        }
        String words = property.value()
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\bc\\w*", "close")
                .replaceAll("\\b(o\\w*|trip\\w*)", "open");
        if (className.equals("fuse") && property.name().equals("action")) {
            // A fuse's Action means the same, but writes past the end of its array.
            return new Argument("state", (words + " ").repeat(MOST_FUSED_PHASES), true);
        }
        return property.withValue(words);
    }
}
