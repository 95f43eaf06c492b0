package org.feedcap.dss.internal.script;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.feedcap.dss.internal.engine.DssContext;

/** What a control can move, at one moment: the conductors, taps and capacitor steps of each enabled element. */
public final class CircuitState {
    private static final String CLOSED = "closed";
    private static final Map<String, String> SETTING_OF =
            Map.of("transformer", "taps", "autotrans", "taps", "capacitor", "states");

    /** In words, by "class.name". */
    private final Map<String, String> states = new LinkedHashMap<>();

    /** An element that is not as it was. The states complete "It is ...". */
    public record ElementChange(String element, String before, String after) {}

    public CircuitState(DssContext engine) {
        List<String> names = engine.elements();
        for (int element = 0; element < names.size(); element++) {
            engine.select(element);
            if (engine.isEnabled()) {
                String name = names.get(element);
                String setting = SETTING_OF.get(name.substring(0, name.indexOf('.')));
                states.put(
                        name,
                        conductors(engine)
                                + (setting == null ? "" : " with " + setting + " " + values(engine, setting)));
            }
        }
    }

    /** Of the elements that are enabled at both moments. */
    public List<ElementChange> changesSince(CircuitState earlier) {
        List<ElementChange> changes = new ArrayList<>();
        states.forEach((element, after) -> {
            String before = earlier.states.getOrDefault(element, after);
            if (!before.equals(after)) {
                changes.add(new ElementChange(element, before, after));
            }
        });
        return changes;
    }

    /** The elements of a class that have an open conductor. */
    List<String> opened(String className) {
        return states.entrySet().stream()
                .filter(state -> state.getKey().startsWith(className + ".")
                        && !state.getValue().startsWith(CLOSED))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static String values(DssContext engine, String property) {
        return Argument.split(engine.property(property).replaceAll("[\\[\\]]", "")).stream()
                .map(value -> Double.toString(Formula.valueOf(value.value())))
                .collect(Collectors.joining(" "));
    }

    private static String conductors(DssContext engine) {
        List<String> open = new ArrayList<>();
        for (int terminal = 1, terminals = engine.terminals(); terminal <= terminals; terminal++) {
            if (engine.isOpen(terminal, 0)) {
                StringJoiner conductors = new StringJoiner(", ", "terminal " + terminal + " (conductor ", ")");
                for (int conductor = 1; conductor <= engine.conductors(); conductor++) {
                    if (engine.isOpen(terminal, conductor)) {
                        conductors.add(Integer.toString(conductor));
                    }
                }
                open.add(conductors.toString());
            }
        }
        return open.isEmpty() ? CLOSED : "open at " + String.join(" and ", open);
    }
}
