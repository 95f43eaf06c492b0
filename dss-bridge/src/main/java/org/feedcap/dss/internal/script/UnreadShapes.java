package org.feedcap.dss.internal.script;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.feedcap.input.Problem;
import org.jspecify.annotations.Nullable;

/** The shapes whose values could not be read. Each is a mistake only once a study needs it. */
public final class UnreadShapes {
    /** The classes whose objects the circuit can do without. */
    static final Set<String> CLASSES = Set.of("loadshape", "tshape", "priceshape", "growthshape", "spectrum");

    private final Map<String, Supplier<Problem>> causes = new HashMap<>();
    private @Nullable Supplier<Problem> lostScript;

    /** Why this "class.name" has no values, if it has none. */
    public Optional<Supplier<Problem>> cause(String shape) {
        return Optional.ofNullable(causes.get(shape));
    }

    void add(String shape, Supplier<Problem> cause) {
        causes.put(shape, cause);
    }

    /** A missing script of shapes explains every shape that is named but not defined. */
    void addScript(Supplier<Problem> cause) {
        lostScript = lostScript == null ? cause : lostScript;
    }

    Optional<Supplier<Problem>> lostScript() {
        return Optional.ofNullable(lostScript);
    }

    void clear() {
        causes.clear();
        lostScript = null;
    }
}
