package org.feedcap.fmu.internal.archive;

import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.feedcap.fmu.internal.runtime.Variable;

/** Relates our units to SI, so that a master can check and convert a connection. */
final class UnitDefinitions {
    static final String OF_TIME = "s";

    private static final double J_PER_KWH = 3.6e6;
    private static final Map<String, Object> KILOWATT = Map.of("kg", 1, "m", 2, "s", -3, "factor", 1000);

    /** The attributes of each unit's BaseUnit. Money has no SI unit, so a price is per energy. */
    private static final Map<String, Map<String, Object>> IN_SI = Map.ofEntries(
            Map.entry("1", Map.of()),
            Map.entry("%", Map.of("factor", 0.01)),
            Map.entry("s", Map.of("s", 1)),
            Map.entry("h", Map.of("s", 1, "factor", 3600)),
            Map.entry("deg", Map.of("rad", 1, "factor", Math.PI / 180)),
            Map.entry("kW", KILOWATT),
            Map.entry("kvar", KILOWATT),
            Map.entry("kVA", KILOWATT),
            Map.entry("kWh", Map.of("kg", 1, "m", 2, "s", -2, "factor", J_PER_KWH)),
            Map.entry("1/kW", Map.of("kg", -1, "m", -2, "s", 3, "factor", 0.001)),
            Map.entry("1/kWh", Map.of("kg", -1, "m", -2, "s", 2, "factor", 1 / J_PER_KWH)));

    private UnitDefinitions() {}

    static String of(Variable variable) {
        return variable.unit().isEmpty() ? "1" : variable.unit();
    }

    /** A unit that is not listed above is declared by its name alone, which FMI allows. */
    static void define(XmlElement definitions, List<Variable> variables) {
        SortedSet<String> used = new TreeSet<>(List.of(OF_TIME));
        variables.forEach(variable -> used.add(of(variable)));
        for (String name : used) {
            XmlElement unit = definitions.add("Unit").with("name", name);
            Map<String, Object> base = IN_SI.get(name);
            if (base != null) {
                base.forEach(unit.add("BaseUnit")::with);
            }
        }
    }
}
