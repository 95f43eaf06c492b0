package org.feedcap.dss.internal.script;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.feedcap.dss.internal.engine.DssContext;

/** The Loads whose pf was stated, and no kvar after it. The engine keeps that flag but has no way to ask for it. */
public final class StatedPowerFactors {
    private final Set<String> loads = new HashSet<>();

    StatedPowerFactors() {}

    /** Of a "load.name". */
    public boolean has(String load) {
        return loads.contains(load);
    }

    void edit(String load, List<Argument> properties) {
        for (Argument property : properties) {
            if (property.name().equals("pf")) {
                loads.add(load);
            } else if (property.name().equals("kvar")) {
                loads.remove(load);
            }
        }
    }

    void batchEdit(DssContext engine, String expression, List<Argument> properties) {
        if (properties.stream().noneMatch(property -> property.name().matches("pf|kvar"))) {
            return;
        }
        try {
            Pattern pattern = Pattern.compile(expression, Pattern.CASE_INSENSITIVE);
            engine.objects("load").stream()
                    .filter(pattern.asPredicate())
                    .forEach(name -> edit("load." + name.toLowerCase(Locale.ROOT), properties));
        } catch (PatternSyntaxException e) {
            throw new CommandError("'" + expression + "' is no regular expression.", "Write .* for all Loads.");
        }
    }

    void clear() {
        loads.clear();
    }
}
