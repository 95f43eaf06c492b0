package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.opendss.ScriptLoad.Leg;
import org.feedcap.dss.internal.script.Script;
import org.feedcap.dss.internal.script.SolutionMode;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.powerflow.internal.model.ScriptDemand;

/** Reads the script's Loads from the engine. */
final class LoadReader {
    /** A Load that keeps its power over this band does so at every voltage that a study accepts. */
    private static final double WIDE_BAND_MIN_PU = 0.85;

    private static final double WIDE_BAND_MAX_PU = 1.15;

    private final Script script;
    private final DssContext engine;
    private final double multiplier;
    private final int year;
    private final LoadShapes shapes;

    record LoadConnection(String bus, List<Leg> legs, double legBaseV, boolean delta) {}

    private LoadReader(Script script) {
        this.script = script;
        engine = script.engine();
        multiplier = Double.parseDouble(engine.option("loadmult"));
        year = Integer.parseInt(engine.option("year"));
        shapes = new LoadShapes(engine);
    }

    /** The Loads that are enabled and have not been opened. */
    static List<ScriptLoad> read(Script script) {
        DssContext engine = script.engine();
        ElementInventory inventory = new ElementInventory(script);
        LoadReader reader = new LoadReader(script);
        List<ScriptLoad> loads = new ArrayList<>();
        for (String element : inventory.of("load")) {
            inventory.select(element);
            if (!IntStream.rangeClosed(1, engine.phases()).allMatch(engine::isOpen)) {
                reader.requireAllClosed(element);
                loads.add(reader.selected(element));
            }
        }
        return loads;
    }

    /** The engine makes an impedance of what is left of such a Load. */
    private void requireAllClosed(String element) {
        if (engine.isOpen(0)) {
            throw new BadInputException(script.definitionOf(element)
                    .problem(
                            "Only some conductors of " + element + " are open, so its power is not defined.",
                            "Open all of them, or define the Load on the phases that are closed."));
        }
    }

    private ScriptLoad selected(String element) {
        LoadConnection connection = connection(engine);
        boolean constantPower = engine.number("model") == 1
                && engine.number("vminpu") <= WIDE_BAND_MIN_PU
                && engine.number("vmaxpu") >= WIDE_BAND_MAX_PU;
        String earthing = connection.delta() ? "" : earthing();
        // Last, because looking up a shape ends the Load's selection.
        ScriptDemand demand = demand(element);
        return new ScriptLoad(
                element, connection.bus(), connection.legs(), connection.legBaseV(), demand, constantPower, earthing);
    }

    /** Of the selected Load or PVSystem. */
    static LoadConnection connection(DssContext engine) {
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
        return new LoadConnection(bus[0], legs, legBaseV, delta);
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

    private ScriptDemand demand(String element) {
        SolutionMode mode = script.mode();
        String status = engine.property("status");
        // The engine's yearly mode knows no exemption from LoadMult.
        boolean exempt =
                status.equals("exempt") && !(mode.isStated() && mode.shapeKind().equals("yearly"));
        double kw = engine.number("kw");
        double kvar = engine.number("kvar");
        int customers = (int) engine.number("numcust");
        double pf = script.statedPowerFactors().has(element) ? engine.number("pf") : 1;
        String shape = status.equals("fixed") ? "" : FollowedShapes.nameFor("load", engine, mode);
        double scale = (exempt || status.equals("fixed") ? 1 : multiplier) * growth();
        if (shape.isEmpty()) {
            return new ScriptDemand(scale * kw, scale * kvar, null, null, 0, customers);
        }
        Supplier<Problem> lost = script.lostShapes().cause("loadshape." + shape).orElse(null);
        return new ScriptDemand(
                scale * kw,
                scale * kvar,
                lost == null ? shapes.named(shape) : null,
                lost,
                Math.tan(Math.acos(pf)),
                customers);
    }

    /** Up to the script's "Set Year", by the Load's GrowthShape or else by %Growth. */
    private double growth() {
        if (year == 0) {
            return 1;
        }
        String shape = engine.property("growth");
        if (shape.isEmpty()) {
            return Math.pow(1 + Double.parseDouble(engine.option("%growth")) / 100, year - 1.0);
        }
        script.lostShapes().cause("growthshape." + shape).ifPresent(lost -> {
            throw new BadInputException(lost.get());
        });
        double[] years = CurrentRatings.numbers(engine.query("growthshape." + shape + ".year"));
        double[] rates = CurrentRatings.numbers(engine.query("growthshape." + shape + ".mult"));
        double growth = 1;
        for (int point = 0; point < Math.min(years.length, rates.length); point++) {
            double until = point + 1 < years.length ? Math.min(year, years[point + 1]) : year;
            growth *= Math.pow(rates[point], Math.max(0, until - years[point]));
        }
        return growth;
    }
}
