package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.script.Argument;
import org.feedcap.dss.internal.script.Script;
import org.feedcap.dss.internal.script.SolutionMode;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.model.ScriptDemand.Shape;
import org.feedcap.powerflow.internal.plants.PlantOutput;
import org.jspecify.annotations.Nullable;

/**
 * Puts the shapes of sources, plants and controls on the Loads' clock. The engine would take the point nearest to a
 * step's end, counted from the period's start; so before each step, every shape becomes one point: its mean there.
 */
final class FollowedShapes {
    private static final List<String> FOLLOWERS =
            List.of("load", "vsource", "isource", "generator", "storage", "storagecontroller", "indmach012");
    private static final List<String> KINDS = List.of("yearly", "daily", "duty");
    private static final List<String> POWERS = List.of("kw", "kvar", "maxkvar", "minkvar");

    private final Script script;
    private final @Nullable Double sourcePu;
    private final List<Followed> shapes = new ArrayList<>();
    private final Map<String, Followed> byGenerator = new HashMap<>();

    /**
     * A shape and its place among the engine's.
     *
     * @param aheadS how far it runs ahead of the clock
     * @param onePu a source's shape has this value at 1 pu; 0 for any other
     */
    private record Followed(int place, Shape shape, double aheadS, double onePu) {}

    /** Of the elements that are still in the circuit. A case's source voltage replaces a source's shape. */
    FollowedShapes(Script script, ElementInventory inventory, @Nullable Double sourcePu, List<String> notes) {
        this.script = script;
        this.sourcePu = sourcePu;
        DssContext engine = script.engine();
        LoadShapes reader = new LoadShapes(engine);
        Set<String> names = new LinkedHashSet<>();
        List<String> steady = new ArrayList<>();
        for (String className : FOLLOWERS) {
            for (String element : inventory.of(className)) {
                String name = nameFor(className, inventory.select(element), script.mode());
                if (name.isEmpty()
                        && KINDS.stream()
                                .anyMatch(kind -> !engine.property(kind).isEmpty())) {
                    steady.add(element);
                }
                Shape shape = name.isEmpty() || className.equals("load") ? null : reader.named(name);
                if (shape != null && className.equals("vsource")) {
                    adoptSource(element, inventory.select(element), shape);
                    if (sourcePu != null) {
                        notes.add("feeder.source_pu replaces the shape of " + element + ".");
                    }
                } else if (shape != null && className.equals("generator")) {
                    adoptGenerator(element, inventory.select(element), shape);
                } else if (shape != null) {
                    names.add(name);
                }
            }
        }
        inventory
                .of("capcontrol")
                .forEach(name -> names.add(inventory.select(name).property("controlsignal")));
        if (!inventory.generation().isEmpty()) {
            // Dispatch by load level goes by these.
            names.addAll(List.of(engine.option("defaultdaily"), engine.option("defaultyearly")));
        }
        List<String> all = engine.objects("loadshape");
        for (String name : names) {
            Shape shape = name.isEmpty() ? null : reader.named(name);
            if (shape != null) {
                shapes.add(new Followed(all.indexOf(name), shape, 0, 0));
            }
        }
        if (!steady.isEmpty()) {
            notes.add((script.mode().isStated() ? "The script's mode follows " : "Without Set Mode, a study follows ")
                    + script.mode().shapeKind() + " shapes, so the other shapes of " + ElementInventory.listed(steady)
                    + " are not used.");
        }
    }

    /** The shape that the selected element follows in this mode; empty if it follows none. */
    static String nameFor(String className, DssContext selected, SolutionMode mode) {
        String own = selected.property(mode.shapeKind());
        // All fall back on their daily shape, except for a Generator in the script's own yearly mode.
        boolean fallsBack = !(className.equals("generator")
                && mode.isStated()
                && mode.shapeKind().equals("yearly"));
        return own.isEmpty() && fallsBack ? selected.property("daily") : own;
    }

    void set(DssContext engine, Injections in, int column) {
        float[] columnsPu = in.sourcePu;
        Double pu = columnsPu == null ? sourcePu : Double.valueOf(columnsPu[column]);
        for (Followed followed : shapes) {
            Shape shape = followed.shape();
            double fromS = fromS(followed, in, column);
            double active = pu != null && followed.onePu() > 0
                    ? pu * followed.onePu()
                    : mean(shape.active(), shape.intervalS(), fromS, in.stepS);
            double[] reactive = shape.reactive();
            engine.setOnlyPoint(
                    followed.place(),
                    new double[] {active},
                    reactive == null ? null : new double[] {mean(reactive, shape.intervalS(), fromS, in.stepS)});
        }
    }

    /** Whether a source follows a shape that no voltage of the case replaces. In the time mode none does. */
    boolean movesSource() {
        return sourcePu == null
                && !script.mode().solvesAtClock()
                && shapes.stream().anyMatch(followed -> followed.onePu() > 0);
    }

    /** Whether all of this many sources have the same pu in every step, or none of them follows a shape. */
    boolean movesSourcesAlike(int sources) {
        List<Followed> followed =
                shapes.stream().filter(each -> each.onePu() > 0).toList();
        return !movesSource()
                || (followed.size() == sources
                        && followed.stream()
                                        .map(each -> List.of(each.shape().name(), each.onePu()))
                                        .distinct()
                                        .count()
                                == 1);
    }

    /** Gives the reduced engine the sources' voltage in each step, if they follow a shape. They must move alike. */
    PowerFlow movingSource(PowerFlow reduced) {
        if (!movesSource()) {
            return reduced;
        }
        Followed source = shapes.stream()
                .filter(followed -> followed.onePu() > 0)
                .findFirst()
                .orElseThrow();
        return new PowerFlow() {
            private float[] pu = new float[0];

            @Override
            public void solve(Injections in, int columns, PowerFlowResult out) {
                float[] givenPu = in.sourcePu;
                if (givenPu == null && !in.snapshot) {
                    pu = pu.length < columns ? new float[columns] : pu;
                    Shape shape = source.shape();
                    for (int column = 0; column < columns; column++) {
                        double value = mean(shape.active(), shape.intervalS(), fromS(source, in, column), in.stepS);
                        pu[column] = (float) (value / source.onePu());
                    }
                    in.sourcePu = pu;
                }
                reduced.solve(in, columns, out);
                in.sourcePu = givenPu;
            }

            @Override
            public Runnable checkpoint() {
                return reduced.checkpoint();
            }

            @Override
            public void close() {
                reduced.close();
            }
        };
    }

    /** A pandapower grid's storage does not count: its shape only keeps it idle. */
    boolean movesGenerator() {
        return !byGenerator.isEmpty() && !script.isTranslated();
    }

    /** What a generator with this power in a snapshot feeds in each step. */
    PlantOutput outputOf(String generator, double kw, double kvar) {
        Followed followed = byGenerator.get(generator);
        return (in, column, sensedPu, into) -> {
            if (followed == null || in.snapshot) {
                into.set(kw, kvar);
                return;
            }
            Shape shape = followed.shape();
            double fromS = fromS(followed, in, column);
            double active = mean(shape.active(), shape.intervalS(), fromS, in.stepS);
            double[] points = shape.reactive();
            double reactive =
                    points != null ? mean(points, shape.intervalS(), fromS, in.stepS) : shape.actual() ? 0 : active;
            into.set(shape.actual() ? active : kw * active, shape.actual() ? reactive : kvar * reactive);
        };
    }

    private static double fromS(Followed followed, Injections in, int column) {
        return in.timeS[column] + followed.aheadS() + (followed.shape().beginsAtNewYear() ? in.sinceNewYearS : 0);
    }

    /** An actual shape gives kV to neutral. */
    private void adoptSource(String source, DssContext selected, Shape shape) {
        int phases = selected.phases();
        double toNeutralKv = selected.number("basekv") / (phases == 1 ? 1 : 2 * Math.sin(Math.PI / phases));
        shapes.add(new Followed(giveOwnShape(source, shape, ""), shape, 0, shape.actual() ? toNeutralKv : 1));
    }

    private void adoptGenerator(String generator, DssContext selected, Shape shape) {
        boolean duty = script.mode().shapeKind().equals("duty")
                && !selected.property("duty").isEmpty();
        double aheadS = duty ? 3600 * selected.number("dutystart") : 0;
        // An actual shape overwrites the power of a snapshot.
        String power = (shape.actual() ? POWERS : List.<String>of())
                .stream()
                        .map(name -> " " + name + "=" + selected.property(name))
                        .collect(Collectors.joining());
        Followed followed = new Followed(giveOwnShape(generator, shape, power), shape, aheadS, 0);
        shapes.add(followed);
        byGenerator.put(generator, followed);
    }

    /** Returns the new shape's place. */
    private int giveOwnShape(String element, Shape like, String properties) {
        int place = script.engine().loadShapeCount();
        String name = "feedcap_shape_" + place;
        script.run("new loadshape." + name + " npts=1 interval=1 mult=[1] useactual=" + like.actual());
        script.run("edit " + Argument.quote(element) + " " + script.mode().shapeKind() + "=" + name + properties);
        return place;
    }

    /** Each point holds for its interval, and the points repeat. */
    private static double mean(double[] points, double intervalS, double fromS, double stepS) {
        double from = fromS / intervalS;
        double to = (fromS + stepS) / intervalS;
        double sum = 0;
        for (long point = (long) Math.floor(from); point < to; point++) {
            double share = (Math.min(to, point + 1.0) - Math.max(from, (double) point)) / (to - from);
            sum += share * points[Math.floorMod(point, points.length)];
        }
        return sum;
    }
}
