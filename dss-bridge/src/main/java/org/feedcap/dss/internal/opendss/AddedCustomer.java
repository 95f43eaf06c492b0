package org.feedcap.dss.internal.opendss;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.script.Argument;
import org.feedcap.dss.internal.script.Script;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.Suggestions;
import org.feedcap.powerflow.internal.network.Phasors;

/** Gives the circuit one more Load, which from then on is a customer like the others. */
final class AddedCustomer {
    private static final int USUAL_NEUTRAL = 4;

    private AddedCustomer() {}

    static void define(Script script, FeederOptions.Addition addition, FeederOptions.Origin origin) {
        DssContext engine = script.engine();
        if (engine.elements().contains("load." + addition.name())) {
            throw new BadInputException(origin.problem(
                    "The feeder already has a Load named '" + addition.name() + "'.", "Rename it in the script."));
        }
        List<ScriptLoad> loads = LoadReader.read(script);
        Map<Integer, Double> volts = noLoadVolts(script, addition.bus(), origin);
        double highestV = Collections.max(volts.values());
        if (!(highestV >= SupplyCheck.LEAST_SUPPLY_V)) {
            throw new BadInputException(origin.problem(
                    "Bus '" + addition.bus() + "' has no voltage.", "Name a bus that is connected to the source."));
        }
        // Scripts number their conductors freely, so only the voltage tells a phase from a neutral.
        List<Integer> phases = volts.keySet().stream()
                .filter(node -> volts.getOrDefault(node, 0.0) > highestV / 2)
                .toList();
        int neutral = IntStream.concat(
                        loads.stream().mapToInt(load -> load.legs().get(0).to()), IntStream.of(USUAL_NEUTRAL))
                .filter(node -> volts.containsKey(node) && !phases.contains(node))
                .findFirst()
                .orElse(0);
        String nodes = phases.stream().map(node -> "." + node).collect(Collectors.joining());
        boolean delta =
                neutral == 0 && phases.size() > 1 && !isEarthed(script, addition, phases.get(0), highestV, origin);
        script.run("new " + Argument.quote("load." + addition.name())
                + " phases=" + (delta && phases.size() == 2 ? 1 : phases.size())
                + " conn=" + (delta ? "delta" : "wye")
                + " bus1=" + Argument.quote(addition.bus() + nodes + (delta ? "" : "." + neutral))
                + " kv=" + highestV / 1000 * (phases.size() > 1 ? Math.sqrt(3) : 1)
                + " kw=0 pf=1 " + PortLoads.AT_ANY_VOLTAGE);
    }

    /** Whether a current can return through the earth. Behind a delta winding, one ampere pulls a phase to earth. */
    private static boolean isEarthed(
            Script script, FeederOptions.Addition addition, int phase, double volts, FeederOptions.Origin origin) {
        String line = Argument.quote("line.feedcap_earth_test_" + addition.name());
        script.run("new " + line + " phases=1 bus1=" + Argument.quote(addition.bus() + "." + phase) + " bus2="
                + Argument.quote(addition.bus() + ".0") + " rmatrix=[" + volts + "] xmatrix=[0] cmatrix=[0] length=1");
        double loadedV = noLoadVolts(script, addition.bus(), origin).getOrDefault(phase, 0.0);
        script.run("disable " + line);
        script.run("calcvoltagebases");
        return loadedV > volts / 2;
    }

    /** To earth, by the script's node number. */
    private static Map<Integer, Double> noLoadVolts(Script script, String bus, FeederOptions.Origin origin) {
        script.run("calcvoltagebases");
        List<String> names = script.engine().nodes();
        Phasors solved = new Phasors(new double[2 * names.size()]);
        script.engine().nodeVolts(solved.parts());
        Set<String> buses = new LinkedHashSet<>();
        Map<Integer, Double> volts = new TreeMap<>();
        for (int node = 0; node < names.size(); node++) {
            String name = names.get(node);
            int dot = name.lastIndexOf('.');
            buses.add(name.substring(0, dot));
            if (name.substring(0, dot).equals(bus)) {
                volts.put(Integer.valueOf(name.substring(dot + 1)), solved.magnitude(node));
            }
        }
        if (volts.isEmpty()) {
            throw new BadInputException(
                    origin.problem("The feeder has no bus named '" + bus + "'.", Suggestions.remedy(bus, buses)));
        }
        return volts;
    }
}
