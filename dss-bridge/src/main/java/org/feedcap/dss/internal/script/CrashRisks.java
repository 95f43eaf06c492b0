package org.feedcap.dss.internal.script;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells the plain lines, of which most low-voltage feeders consist, from those on which the engine may crash. */
final class CrashRisks {
    private static final Set<String> PLAIN_CLASSES = Set.of(
            "vsource", "linecode", "line", "transformer", "reactor", "load", "loadshape", "pvsystem", "generator");

    /** These size an object's arrays, which the engine does not always size again. */
    private static final Set<String> COUNTS = Set.of("phases", "nphases", "windings", "npts");

    private static final Set<String> RISKY_PROPERTIES = Set.of("like", "kron", "neutral", "seasons", "ratings");

    private static final Pattern ODD_NODE = Pattern.compile("\\.(?!\\d{1,3}(?![^\\s,.]))");

    private CrashRisks() {}

    static boolean isPlain(String className, boolean isNew, List<Argument> properties) {
        if (!PLAIN_CLASSES.contains(className)) {
            return false;
        }
        boolean sized = !isNew;
        for (Argument property : properties) {
            if (property.name().startsWith("bus")
                    && ODD_NODE.matcher(property.value()).find()) {
                return false;
            }
            if (RISKY_PROPERTIES.contains(property.name()) || (sized && resizes(className, property))) {
                return false;
            }
            sized |= property.name().endsWith("matrix") || (className.equals("loadshape") && property.quoted());
        }
        return true;
    }

    /** Many scripts say again that their source has three phases. A source makes its arrays anew after every edit. */
    private static boolean resizes(String className, Argument property) {
        return COUNTS.contains(property.name())
                && !(className.equals("vsource") && property.value().equals("3"));
    }
}
