package org.feedcap.dss.internal.opendss;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.script.Argument;
import org.feedcap.dss.internal.script.Script;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.Suggestions;

/** Fits a lone source that the script leaves at OpenDSS's defaults to the network. Each repair gives a note. */
final class SourceRepairs {
    private static final String SOURCE = "vsource.source";
    private static final String DEFAULT_BUS = "sourcebus";
    private static final double DEFAULT_KV = 115;
    private static final double ROOT_3 = Math.sqrt(3);

    private final Script script;
    private final ElementInventory inventory;
    private final boolean alone;

    SourceRepairs(Script script, ElementInventory inventory) {
        this.script = script;
        this.inventory = inventory;
        alone = inventory.of("vsource").equals(List.of(SOURCE));
    }

    /** A source that touches nothing is the true cause of every dead customer, unless its bus is plain to see. */
    Optional<String> connect() {
        if (!alone) {
            return Optional.empty();
        }
        String own = busesOf(SOURCE).findFirst().orElse("");
        Set<String> others = new HashSet<>();
        for (String className : List.of("transformer", "autotrans", "reactor", "line", "capacitor", "upfc", "load")) {
            for (String element : inventory.of(className)) {
                busesOf(element).forEach(others::add);
                if (others.contains(own)) {
                    return Optional.empty();
                }
            }
        }
        List<String> meant =
                others.stream().filter(bus -> bus.matches("source([-_]?bus)?")).toList();
        if (!own.equals(DEFAULT_BUS) || meant.size() != 1) {
            String nearest = Suggestions.nearest(own, others)
                    .map(bus -> "; did you mean '" + bus + "'?")
                    .orElse(".");
            throw new BadInputException(script.definitionOf(SOURCE)
                    .problem(
                            "No customer has voltage, since nothing is connected to the source's bus '" + own + "'.",
                            "Give the circuit the bus1 at which the network is fed" + nearest));
        }
        script.run("edit " + SOURCE + " bus1=" + Argument.quote(meant.get(0)));
        return Optional.of("Nothing is connected to OpenDSS's default source bus '" + own
                + "', so the source was moved to the script's bus '" + meant.get(0) + "'.");
    }

    /** For a source whose basekv the script never states. */
    Optional<String> fitVoltage(List<ScriptLoad> loads) {
        List<String> transformers = inventory.of("transformer");
        DoubleStream ratedKv = transformers.isEmpty()
                ? loads.stream().mapToDouble(SourceRepairs::betweenPhasesKv)
                : transformers.stream().flatMapToDouble(name -> betweenPhasesKv(inventory.select(name)));
        double highestKv = ratedKv.max().orElse(DEFAULT_KV);
        boolean misfit = highestKv > 0 && highestKv < DEFAULT_KV / 2;
        if (!alone
                || !misfit
                || !inventory.of("autotrans").isEmpty()
                || inventory.select(SOURCE).phases() != 3) {
            return Optional.empty();
        }
        script.run("edit " + SOURCE + " basekv=" + highestKv);
        return Optional.of("The script gives its source no basekv, and OpenDSS's 115 kV does not fit, so "
                + NominalVoltages.plain(highestKv) + " kV is assumed from the rating of its "
                + (transformers.isEmpty() ? "loads." : "transformer."));
    }

    private Stream<String> busesOf(String element) {
        return Arrays.stream(inventory.select(element).buses()).map(bus -> bus.split("\\.", 2)[0]);
    }

    private static double betweenPhasesKv(ScriptLoad load) {
        int to = load.legs().get(0).to();
        return load.legBaseV() / 1000 * (to == 0 || to > 3 ? ROOT_3 : 1);
    }

    /** A single-phase winding is rated across its own two nodes. */
    private static DoubleStream betweenPhasesKv(DssContext transformer) {
        boolean toNeutral = transformer.phases() == 1 && !transformer.buses()[0].matches(".*\\.[123]\\.[123]");
        return DoubleStream.of(CurrentRatings.numbers(transformer.property("kvs")))
                .map(kv -> toNeutral ? kv * ROOT_3 : kv);
    }
}
