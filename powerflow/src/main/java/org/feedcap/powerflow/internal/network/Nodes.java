package org.feedcap.powerflow.internal.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The nodes of a complete circuit, numbered from 1 as the engine has them. Node 0 is earth, on no bus. */
public final class Nodes {
    public static final int EARTH = 0;

    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> buses = new ArrayList<>();
    private final int[] busOf;
    private final List<String> names;

    /** Takes the names as "bus.number", in the engine's order. */
    public Nodes(List<String> names) {
        this.names = List.copyOf(names);
        Map<String, Integer> busNumbers = new HashMap<>();
        busOf = new int[names.size() + 1];
        busOf[EARTH] = -1;
        for (int node = 1; node < busOf.length; node++) {
            String name = names.get(node - 1);
            numbers.put(name, node);
            busOf[node] = busNumbers.computeIfAbsent(name.substring(0, name.lastIndexOf('.')), bus -> {
                buses.add(bus);
                return buses.size() - 1;
            });
        }
    }

    /** How many there are, earth included. */
    public int count() {
        return busOf.length;
    }

    public int busCount() {
        return buses.size();
    }

    /** The node that a script writes as {@code bus.number}, or -1 if there is none. */
    public int find(String bus, int number) {
        return number == 0 ? EARTH : find(bus + "." + number);
    }

    public int find(String name) {
        return numbers.getOrDefault(name, -1);
    }

    /** The node's bus, counted from 0; -1 for earth. */
    public int busOf(int node) {
        return busOf[node];
    }

    /** The number that a script writes after the node's bus. */
    public int numberOf(int node) {
        String name = names.get(node - 1);
        return Integer.parseInt(name.substring(name.lastIndexOf('.') + 1));
    }

    public String busName(int bus) {
        return buses.get(bus);
    }
}
