package org.feedcap.fmu.internal.archive;

import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Hands out names that a master accepts, each only once, and as close to the user's as can be. */
public final class VariableNames {
    private final UnaryOperator<String> repair;
    private final Set<String> taken = new HashSet<>();

    private VariableNames(UnaryOperator<String> repair) {
        this.repair = repair;
    }

    /** For FMI's flat variable names, which may hold any printable character. */
    public static VariableNames flat() {
        return new VariableNames(XmlElement::printable);
    }

    /** For the components of a system. libcosim takes only identifiers of C. */
    static VariableNames identifiers() {
        return new VariableNames(name -> name.replaceAll("[^A-Za-z0-9_]", "_").replaceFirst("^(?![A-Za-z_])", "_"));
    }

    public String claim(String wanted) {
        String stem = repair.apply(wanted);
        String name = stem;
        for (int count = 2; !taken.add(name); count++) {
            name = stem + "_" + count;
        }
        return name;
    }
}
