package org.feedcap.dss.internal.opendss;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.script.Argument;
import org.feedcap.dss.internal.script.Script;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.NumberText;

/** Gives the circuit the larger transformers and the cables that a case asks for. */
final class AddedEquipment {
    private static final String CABLE = "feedcap_cable_";

    private final Script script;
    private final DssContext engine;
    private final Set<String> lineCodes;
    private final Set<String> lineNames;
    private final Set<String> withoutUnit = new LinkedHashSet<>();
    private ElementInventory inventory;

    /** One end of a line, with the node of each conductor. */
    private record End(String bus, List<String> nodes) {
        static End of(String terminal, int conductors) {
            String[] parts = terminal.split("\\.", -1);
            return new End(
                    parts[0],
                    IntStream.rangeClosed(1, conductors)
                            .mapToObj(at -> at < parts.length ? parts[at] : String.valueOf(at))
                            .toList());
        }

        String quoted() {
            return Argument.quote(bus + "." + String.join(".", nodes));
        }
    }

    /** A line that a cable follows. A switch has no length. */
    private record Stretch(String line, End first, End second, double lengthM) {
        boolean touches(String bus) {
            return first.bus().equals(bus) || second.bus().equals(bus);
        }
    }

    private AddedEquipment(Script script) {
        this.script = script;
        engine = script.engine();
        inventory = new ElementInventory(script);
        lineCodes = new HashSet<>(engine.objects("linecode"));
        lineNames = new HashSet<>(engine.objects("line"));
    }

    static void add(Script script, FeederOptions.Reinforcement reinforcement, List<String> notes) {
        if (!reinforcement.transformers().isEmpty() || !reinforcement.cables().isEmpty()) {
            AddedEquipment added = new AddedEquipment(script);
            reinforcement.transformers().forEach(added::resize);
            reinforcement.cables().forEach(added::lay);
            if (!added.withoutUnit.isEmpty()) {
                notes.add("New cable follows lines whose length has no unit, and is read as km: "
                        + ElementInventory.listed(List.copyOf(added.withoutUnit)) + ".");
            }
        }
    }

    /** Impedance and losses are in percent of the rating, and stay so. */
    private void resize(FeederOptions.TransformerSize size) {
        String transformer = inventory.named("transformer", size.transformer(), size.origin());
        double[] kvas = CurrentRatings.numbers(inventory.select(transformer).property("kvas"));
        script.run("edit " + Argument.quote(transformer) + " kvas=["
                + Arrays.stream(kvas)
                        .mapToObj(kva -> text(kva / kvas[0] * size.kva()))
                        .collect(Collectors.joining(" "))
                + "]");
    }

    private void lay(FeederOptions.Cable cable) {
        if (cable.along().stream()
                .anyMatch(line -> line.toLowerCase(Locale.ROOT).contains(CABLE))) {
            // It follows a cable that was laid a moment ago.
            inventory = new ElementInventory(script);
        }
        List<Stretch> route =
                cable.along().stream().map(typed -> stretch(typed, cable)).toList();
        double lengthM = route.stream().mapToDouble(Stretch::lengthM).sum();
        if (lengthM == 0) {
            throw refusal(cable, route.get(0).line() + " is a switch, and has no length.", "Name lines with a length.");
        }
        if (cable.replace()) {
            route.stream()
                    .filter(stretch -> stretch.lengthM() > 0)
                    .forEach(stretch -> script.run("edit " + Argument.quote(stretch.line())
                            + properties(cable, stretch.first(), stretch.lengthM())));
            return;
        }
        Stretch first = route.get(0);
        boolean reversed =
                route.size() > 1 && !route.get(1).touches(first.second().bus());
        End start = reversed ? first.second() : first.first();
        End end = start;
        for (Stretch stretch : route) {
            end = follow(end, stretch, cable);
        }
        int number = 1;
        while (!lineNames.add(CABLE + number)) {
            number++;
        }
        script.run("new line." + CABLE + number + " bus1=" + start.quoted() + " bus2=" + end.quoted()
                + properties(cable, start, lengthM));
    }

    private Stretch stretch(String typed, FeederOptions.Cable cable) {
        String line = inventory.named("line", typed, cable.origin());
        if (inventory.select(line).isOpen(0)) {
            throw refusal(cable, "The script opens " + line + ".", "Name only lines that are closed.");
        }
        String[] buses = engine.buses();
        int conductors = engine.conductors();
        double length = engine.property("switch").matches("[yt].*") ? 0 : engine.number("length");
        double metres = TopologyBuilder.metresPerUnit(engine, script.lengthUnitOf(line));
        if (length > 0 && Double.isNaN(metres)) {
            withoutUnit.add(line);
        }
        return new Stretch(
                line,
                End.of(buses[0], conductors),
                End.of(buses[1], conductors),
                length * (Double.isNaN(metres) ? 1000 : metres));
    }

    /** Where the conductors that enter a line at one end leave it. */
    private static End follow(End entry, Stretch stretch, FeederOptions.Cable cable) {
        if (!stretch.touches(entry.bus())) {
            throw refusal(
                    cable,
                    stretch.line() + " does not meet the line before it, which ends at the bus " + entry.bus() + ".",
                    "List the lines in their order along the way, or make two cables of them.");
        }
        boolean forward = stretch.first().bus().equals(entry.bus());
        End near = forward ? stretch.first() : stretch.second();
        End far = forward ? stretch.second() : stretch.first();
        if (near.equals(entry)) {
            return far;
        }
        if (near.nodes().size() != entry.nodes().size() || !near.nodes().containsAll(entry.nodes())) {
            throw refusal(
                    cable,
                    stretch.line() + " has other conductors than the line before it.",
                    "Make two cables of them.");
        }
        return new End(
                far.bus(),
                entry.nodes().stream()
                        .map(node -> far.nodes().get(near.nodes().indexOf(node)))
                        .toList());
    }

    private String properties(FeederOptions.Cable cable, End end, double lengthM) {
        int conductors = end.nodes().size();
        String code = "feedcap_" + cable.type() + "_" + conductors;
        if (lineCodes.add(code)) {
            double radiansPerS = 2 * Math.PI * Double.parseDouble(engine.option("basefrequency"));
            script.run("new linecode." + code + " nphases=" + conductors + " units=km"
                    + " rmatrix=" + matrix(conductors, cable.ohmsPerKm())
                    + " xmatrix=" + matrix(conductors, radiansPerS * cable.henriesPerKm())
                    + " cmatrix=" + matrix(conductors, 0)
                    + " normamps=" + text(cable.ratingA()));
        }
        return " linecode=" + code + " length=" + text(lengthM) + " units=m";
    }

    /**
     * What the line's conductors do not carry back returns through one more like them. That is the neutral where the
     * script leaves it out; where the neutral is among them, the currents cancel and the term has no effect.
     */
    private static String matrix(int conductors, double ohmsPerKm) {
        return IntStream.range(0, conductors)
                .mapToObj(row -> (text(ohmsPerKm) + " ").repeat(row) + text(2 * ohmsPerKm))
                .collect(Collectors.joining(" | ", "[", "]"));
    }

    private static String text(double value) {
        return NumberText.significant(value, 7);
    }

    private static BadInputException refusal(FeederOptions.Cable cable, String cause, String remedy) {
        return new BadInputException(cable.origin().problem("feeder.cables: " + cause, remedy));
    }
}
