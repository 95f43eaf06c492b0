package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.feedcap.dss.internal.ScriptDemand;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.opendss.ScriptLoad.Leg;
import org.feedcap.dss.internal.script.Script;
import org.feedcap.input.Problem;
import org.jspecify.annotations.Nullable;

/** Reads the script's Loads from the engine. */
final class LoadReader {
    private static final int RESAMPLED_S = 60;

    /** Ten years. Hours beyond that are a slip, and would fill the memory. */
    private static final double MOST_RESAMPLED_H = 87_840;

    /** A Load that keeps its power over this band does so at every voltage that a study accepts. */
    private static final double WIDE_BAND_MIN_PU = 0.85;

    private static final double WIDE_BAND_MAX_PU = 1.15;

    private final Script script;
    private final DssContext engine;
    private final double multiplier;
    private final Map<String, ScriptDemand.Shape> shapes = new HashMap<>();

    record Hookup(String bus, List<Leg> legs, double legBaseV, boolean delta) {}

    private LoadReader(Script script) {
        this.script = script;
        engine = script.engine();
        multiplier = Double.parseDouble(engine.option("loadmult"));
    }

    /** The Loads that are enabled and have not been opened. */
    static List<ScriptLoad> read(Script script) {
        DssContext engine = script.engine();
        Inventory inventory = new Inventory(script);
        LoadReader reader = new LoadReader(script);
        List<ScriptLoad> loads = new ArrayList<>();
        for (String element : inventory.of("load")) {
            inventory.select(element);
            if (!IntStream.rangeClosed(1, engine.phases()).allMatch(engine::isOpen)) {
                loads.add(reader.selected(element));
            }
        }
        return loads;
    }

    private ScriptLoad selected(String element) {
        Hookup hookup = hookup(engine);
        boolean constantPower = engine.number("model") == 1
                && engine.number("vminpu") <= WIDE_BAND_MIN_PU
                && engine.number("vmaxpu") >= WIDE_BAND_MAX_PU;
        String earthing = hookup.delta() ? "" : earthing();
        // Last, because looking up a shape ends the Load's selection.
        ScriptDemand demand = demand();
        return new ScriptLoad(element, hookup.bus(), hookup.legs(), hookup.legBaseV(), demand, constantPower, earthing);
    }

    /** Of the selected Load or PVSystem. */
    static Hookup hookup(DssContext engine) {
        String[] bus = engine.property("bus1").split("\\.");
        boolean delta = engine.property("conn").startsWith("d");
        int phases = engine.phases();
        int conductors = engine.conductors();
        List<Leg> legs = new ArrayList<>();
        for (int phase = 0; phase < phases; phase++) {
            int from = node(bus, phase, phases);
            int to = node(bus, delta ? (phase + 1) % conductors : conductors - 1, phases);
            legs.add(from == 0 ? new Leg(to, from) : new Leg(from, to));
        }
        double legBaseV = 1000 * engine.number("kv") / (delta || phases == 1 ? 1 : Math.sqrt(3));
        return new Hookup(bus[0], legs, legBaseV, delta);
    }

    /** Where the script names no node, phases count up from 1 and the star point is earthed. */
    private static int node(String[] bus, int conductor, int phases) {
        if (conductor + 1 < bus.length) {
            String number = bus[conductor + 1].strip();
            return number.matches("\\d{1,9}") ? Integer.parseInt(number) : -1;
        }
        return conductor < phases ? conductor + 1 : 0;
    }

    private String earthing() {
        double ohms = engine.number("rneut");
        double reactance = engine.number("xneut");
        if (ohms < 0) {
            return "";
        }
        // The engine's own stand-in for solid earthing is one micro-ohm.
        return "r=" + (ohms == 0 && reactance == 0 ? 1e-6 : ohms) + " x=" + reactance;
    }

    private ScriptDemand demand() {
        String status = engine.property("status");
        double scale = status.equals("variable") ? multiplier : 1;
        double kw = scale * engine.number("kw");
        double kvar = scale * engine.number("kvar");
        String yearly = engine.property("yearly");
        String shape = yearly.isEmpty() ? engine.property("daily") : yearly;
        if (shape.isEmpty() || status.equals("fixed")) {
            return new ScriptDemand(kw, kvar, null, null);
        }
        Supplier<Problem> lost = script.lostShapes().cause("loadshape." + shape).orElse(null);
        return new ScriptDemand(kw, kvar, lost == null ? shape(shape) : null, lost);
    }

    private ScriptDemand.@Nullable Shape shape(String name) {
        return shapes.computeIfAbsent(name, unseen -> {
            DssContext.LoadShape shape = engine.loadShape(name);
            if (shape.active().length == 0) {
                return null;
            }
            boolean even = shape.intervalS() > 0 || shape.hours().length != shape.active().length;
            double[] active = even ? shape.active() : byMinute(shape.hours(), shape.active());
            double[] reactive = null;
            if (shape.reactive().length > 0) {
                reactive = even ? shape.reactive() : byMinute(shape.hours(), shape.reactive());
            }
            double intervalS = shape.intervalS() > 0 ? shape.intervalS() : RESAMPLED_S;
            return new ScriptDemand.Shape(name, intervalS, shape.actual(), active, reactive);
        });
    }

    /** Points at hours of their own are joined by straight lines, as in OpenDSS, and read at each minute's end. */
    private static double[] byMinute(double[] hours, double[] values) {
        double lastHour = Math.min(hours[hours.length - 1], MOST_RESAMPLED_H);
        double[] minutes = new double[Math.max(1, (int) Math.round(lastHour * 3600 / RESAMPLED_S))];
        int next = 0;
        for (int minute = 0; minute < minutes.length; minute++) {
            double hour = (minute + 1) * RESAMPLED_S / 3600.0;
            while (next < hours.length - 1 && hours[next] < hour) {
                next++;
            }
            int before = Math.max(0, next - 1);
            double span = hours[next] - hours[before];
            double share = span > 0 ? Math.min(1, (hour - hours[before]) / span) : 1;
            minutes[minute] = values[before] + share * (values[next] - values[before]);
        }
        return minutes;
    }
}
