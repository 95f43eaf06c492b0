package org.feedcap.dss.internal.script;

import java.util.List;
import java.util.Set;

/** What a script has given one load shape so far. Scripts for a driving program often leave the values to that. */
final class ShapeParts {
    private static final Set<String> VALUES = Set.of("mult", "pmult");
    private static final Set<String> TABLES = Set.of("csvfile", "pqcsvfile", "sngfile", "dblfile");
    private static final Set<String> INTERVALS = Set.of("interval", "minterval", "sinterval");

    final ScriptLine place;
    private boolean points;
    private boolean values;
    private boolean interval = true;
    private boolean hours;

    ShapeParts(ScriptLine place) {
        this.place = place;
    }

    void add(List<Argument> properties) {
        for (Argument property : properties) {
            String name = property.name();
            if (name.equals("like")) {
                points = true;
                values = true;
            } else if (name.equals("npts")) {
                points = Formula.valueOf(property.value()) >= 1;
            } else if (INTERVALS.contains(name)) {
                interval = !(Formula.valueOf(property.value()) <= 0);
            }
            values |= points && (VALUES.contains(name) || TABLES.contains(name));
            hours |= points && (name.equals("hour") || (TABLES.contains(name) && !interval));
        }
    }

    boolean hasInterval() {
        return interval;
    }

    boolean isComplete() {
        return points && values && (interval || hours);
    }
}
