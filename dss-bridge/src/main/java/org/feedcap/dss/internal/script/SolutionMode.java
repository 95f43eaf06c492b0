package org.feedcap.dss.internal.script;

import java.util.List;
import java.util.Locale;

/** The script's "Set Mode", which decides whether an element follows its daily, its yearly or its duty shape. */
public final class SolutionMode {
    private static final List<String> SHAPE_KINDS = List.of("daily", "yearly", "duty");
    private static final String TIME = "time";

    /** Abbreviations of all modes but the snapshot, on which the engine falls back for any other word. */
    private static final String NO_SNAPSHOT = "(da|di|du|dy|y|t|h|f|m[123f]|ld|pe|au).*";

    private String present = "snapshot";
    private String lastOverTime = "";
    private String shapeClass = "";

    SolutionMode() {}

    /** Whether the script has chosen a mode in which shapes are followed. */
    public boolean isStated() {
        return !statedKind().isEmpty();
    }

    /** The property whose shape is followed: "daily", "yearly" or "duty". */
    public String shapeKind() {
        return isStated() ? statedKind() : "yearly";
    }

    /** The time mode solves before it moves the clock on, and the others after. */
    public boolean solvesAtClock() {
        return isStated() && lastOverTime.equals(TIME);
    }

    /** Makes each Solve one step in this mode. */
    public String command() {
        return "set mode=" + (solvesAtClock() ? TIME + " loadshapeclass=" : "") + shapeKind() + " number=1";
    }

    void set(String typed) {
        present = typed.strip().toLowerCase(Locale.ROOT);
        String overTime = present.startsWith("t") ? TIME : kindOf(present);
        lastOverTime = overTime.isEmpty() ? lastOverTime : overTime;
    }

    void setShapeClass(String typed) {
        shapeClass = kindOf(typed.strip().toLowerCase(Locale.ROOT));
    }

    boolean isSnapshot() {
        return !present.matches(NO_SNAPSHOT);
    }

    /** In the duty and dynamic modes, controls wait out their delays. */
    boolean timesControls() {
        return present.matches("d[uy].*");
    }

    void clear() {
        present = "snapshot";
        lastOverTime = "";
        shapeClass = "";
    }

    private String statedKind() {
        return lastOverTime.equals(TIME) ? shapeClass : lastOverTime;
    }

    private static String kindOf(String word) {
        return SHAPE_KINDS.stream()
                .filter(kind -> word.startsWith(kind.substring(0, 2)) || (word.equals("y") && kind.startsWith(word)))
                .findFirst()
                .orElse("");
    }
}
