package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.powerflow.internal.plants.PvSystemOutput;
import org.feedcap.powerflow.internal.plants.XyCurve;
import org.feedcap.powerflow.internal.switching.NetworkControl.Phases;
import org.jspecify.annotations.Nullable;

/** Reads the InvControls for the reduced engine, or says which setting keeps them in OpenDSS. */
final class InvControlReader {
    /** A plant's variable Vreg holds this until a control has measured its voltage. */
    private static final double NEVER_SAMPLED = 9999;

    private final DssContext engine;
    private final ElementInventory inventory;
    private final Map<String, String> controlByPlant = new HashMap<>();
    private @Nullable String whyUnmodelled;

    /** What a control asks of one plant. */
    record Curves(
            PvSystemOutput.@Nullable VoltVar voltVar, PvSystemOutput.@Nullable VoltWatt voltWatt, Phases phases) {}

    InvControlReader(DssContext engine, ElementInventory inventory) {
        this.engine = engine;
        this.inventory = inventory;
        for (String name : inventory.of("invcontrol")) {
            String why = unmodelled(name);
            if (why != null && whyUnmodelled == null) {
                whyUnmodelled = "it has an inverter control " + why + " (" + name + ")";
            }
        }
    }

    Optional<String> whyUnmodelled() {
        return Optional.ofNullable(whyUnmodelled);
    }

    private @Nullable String unmodelled(String name) {
        String mode = mode(name);
        if (!mode.matches("voltvar|voltwatt|vv_vw")) {
            return mode.isEmpty() ? "without a mode" : "in the mode " + mode.toUpperCase(Locale.ROOT);
        } else if (!engine.property("voltage_curvex_ref").equals("rated")) {
            return "that averages the voltage over time";
        } else if (!engine.property("rateofchangemode").equals("inactive")) {
            return "that limits its rate of change";
        } else if (engine.number("hysteresis_offset") != 0) {
            return "with hysteresis";
        } else if (!words(engine.property("monbus")).isEmpty()) {
            return "that measures at another bus";
        } else if (!engine.property("monvoltagecalc").matches("avg|max|min")) {
            return "that measures one of its phases";
        } else if (!engine.property("controlmodel").matches("0|linear")) {
            return "with the exponential control model";
        } else if (!engine.option("controlmode").equals("static")) {
            return "in the control mode " + engine.option("controlmode");
        } else if (!engine.pendingActions().isEmpty()) {
            return "in a script that ends while an action is pending";
        } else if ((!mode.equals("voltwatt") && !curve(name, "vvc_curve1").falls())
                || (!mode.equals("voltvar") && !curve(name, "voltwatt_curve").falls())) {
            return "whose curve is missing, has a vertical step or rises with the voltage";
        }
        for (String plant : plantsOf(name)) {
            if (controlByPlant.put(plant, name) != null) {
                return "that shares a plant with another";
            } else if (mode.equals("voltwatt") && cutsPowerForItsPowerFactor(inventory.select(plant))) {
                return "for volt-watt alone on a plant whose power factor can take it to its kVA";
            }
        }
        return null;
    }

    /** There the control and the plant each cut the active power by a rule of their own. */
    private static boolean cutsPowerForItsPowerFactor(DssContext plant) {
        PvSystemOutput.Ratings ratings = ScriptPv.ratings(plant);
        double pf = Math.abs(plant.number("pf"));
        return pf < 1
                && !ratings.wattPriority()
                && (ratings.mostKw() > pf * ratings.kva() || ratings.mostFedKvar() != ratings.mostDrawnKvar());
    }

    /** A control with no list takes the plants that there are when it first finds any. */
    private List<String> plantsOf(String name) {
        List<String> listed = words(inventory.select(name).property("derlist"));
        return listed.isEmpty()
                ? inventory.of("pvsystem")
                : listed.stream().filter(inventory::has).toList();
    }

    /** Lets the controls measure once, which shows the plants that each has really taken up. It must come last. */
    void sample() {
        if (!controlByPlant.isEmpty()) {
            List<String> others = new ArrayList<>(inventory.controls().keySet());
            others.removeAll(inventory.of("invcontrol"));
            others.forEach(name -> inventory.select(name).setEnabled(false));
            engine.sampleControls();
            others.forEach(name -> inventory.select(name).setEnabled(true));
            engine.pendingActions().forEach(engine::cancel);
            controlByPlant.keySet().removeIf(plant -> inventory.select(plant).variable("vreg") == NEVER_SAMPLED);
        }
    }

    /** Null if no control acts on this plant. */
    @Nullable
    Curves of(String plant, PvSystemOutput.Ratings ratings) {
        String name = controlByPlant.get(plant);
        if (name == null) {
            return null;
        }
        String mode = mode(name);
        boolean ofAvailable = engine.property("refreactivepower").startsWith("varaval");
        double baseKw =
                switch (engine.property("voltwattyaxis")) {
                    case "pavailablepu" -> Double.NaN;
                    case "pctpmpppu" -> ratings.mostKw();
                    case "kvaratingpu" -> ratings.kva();
                    default -> ratings.kwp();
                };
        Phases phases =
                switch (engine.property("monvoltagecalc")) {
                    case "max" -> Phases.HIGHEST;
                    case "min" -> Phases.LOWEST;
                    default -> Phases.MEAN;
                };
        return new Curves(
                mode.equals("voltwatt") ? null : new PvSystemOutput.VoltVar(curve(name, "vvc_curve1"), ofAvailable),
                mode.equals("voltvar") ? null : new PvSystemOutput.VoltWatt(curve(name, "voltwatt_curve"), baseKw),
                phases);
    }

    /** Selects the control. With both a mode and a combined mode, OpenDSS does nothing. */
    private String mode(String name) {
        return String.join(
                " and ", words(inventory.select(name).property("mode") + " " + engine.property("combimode")));
    }

    private XyCurve curve(String control, String property) {
        String name = inventory.select(control).property(property);
        return name.isEmpty()
                ? new XyCurve(new double[0], new double[0])
                : new XyCurve(numbers("xycurve." + name + ".xarray"), numbers("xycurve." + name + ".yarray"));
    }

    private double[] numbers(String property) {
        return words(engine.query(property)).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static List<String> words(String array) {
        return Arrays.stream(array.split("[\\[\\](), ]+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
