package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.script.Argument;
import org.feedcap.dss.internal.script.Script;
import org.feedcap.input.BadInputException;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.network.NoLoadSolution;
import org.feedcap.powerflow.internal.network.Phasors;

/** Gives the circuit the off-load tap and the tap changer that a case asks for. Both act on the low-voltage side. */
final class AddedTaps {
    private static final String CONTROL = "regcontrol.feedcap_tap_changer";

    /** Customers are at a winding's voltage level if their nominal voltage is within this share of its rated one. */
    private static final double SAME_LEVEL = 0.15;

    private final Script script;
    private final DssContext engine;
    private final FeederOptions.Taps taps;
    private final List<String> setTaps = new ArrayList<>();
    private final List<String> resetTaps = new ArrayList<>();

    /** The rated voltage of the coil that each added control reads, by the control's name. */
    private final Map<String, Double> windingVByControl = new LinkedHashMap<>();

    AddedTaps(Script script, FeederOptions.Taps taps) {
        this.script = script;
        this.taps = taps;
        engine = script.engine();
    }

    void add(List<String> notes) {
        if (taps.offLoad() == null && taps.changer() == null) {
            return;
        }
        ElementInventory inventory = new ElementInventory(script);
        boolean controlsOff = engine.option("controlmode").equals("off");
        inventory.disableControlsThatAreOff();
        FeederOptions.OffLoadTap tap = taps.offLoad();
        if (tap != null) {
            transformers(tap.transformers(), tap.origin(), inventory).forEach(name -> planTap(name, tap, inventory));
            setTaps.forEach(script::run);
        }
        FeederOptions.TapChanger changer = taps.changer();
        if (changer != null) {
            transformers(changer.transformers(), changer.origin(), inventory)
                    .forEach(name -> addChanger(name, changer, inventory));
            chooseControlMode(changer, controlsOff, inventory, notes);
        }
    }

    private void planTap(String transformer, FeederOptions.OffLoadTap tap, ElementInventory inventory) {
        double[] kv = CurrentRatings.numbers(inventory.select(transformer).property("kvs"));
        double[] before = CurrentRatings.numbers(engine.property("taps"));
        int highSide = highSide(kv);
        for (int winding = 0; winding < kv.length; winding++) {
            if (winding != highSide) {
                String edit = "edit " + Argument.quote(transformer) + " wdg=" + (winding + 1) + " tap=";
                setTaps.add(edit + before[winding] * tap.ratio());
                resetTaps.add(edit + before[winding]);
            }
        }
    }

    private void addChanger(String transformer, FeederOptions.TapChanger changer, ElementInventory inventory) {
        double[] kv = CurrentRatings.numbers(inventory.select(transformer).property("kvs"));
        if (kv.length != 2) {
            throw new BadInputException(changer.origin()
                    .problem(
                            "A tap changer needs a transformer of two windings, and " + transformer + " has "
                                    + kv.length + ".",
                            "Name another transformer, or write a RegControl in the script."));
        }
        int lowSide = 1 - highSide(kv);
        double middle = CurrentRatings.numbers(engine.property("taps"))[lowSide];
        String control = windingVByControl.isEmpty() ? CONTROL : CONTROL + "_" + (windingVByControl.size() + 1);
        windingVByControl.put(control, windingV(engine, lowSide + 1));
        int steps = changer.positions() - 1;
        int below = steps / 2;
        script.run("edit " + Argument.quote(transformer) + " wdg=" + (lowSide + 1) + " numtaps=" + steps + " mintap="
                + (middle - below * changer.step()) + " maxtap=" + (middle + (steps - below) * changer.step()));
        script.run("new " + control + " transformer=" + Argument.quote(transformer.substring("transformer.".length()))
                + " winding=" + (lowSide + 1) + " ptratio=1 delay=" + changer.delayS());
    }

    /** The rated voltage across one coil of the selected transformer's winding, which is counted from 1. */
    static double windingV(DssContext engine, int winding) {
        boolean star = engine.phases() > 1 && isStar(engine, winding);
        return 1000 * CurrentRatings.numbers(engine.property("kvs"))[winding - 1] / (star ? Math.sqrt(3) : 1);
    }

    static boolean isStar(DssContext engine, int winding) {
        return engine.property("conns").split(",", -1)[winding - 1].contains("wye");
    }

    /** OpenDSS's static mode lets every delay run out within the step, and its time mode counts it across steps. */
    private void chooseControlMode(
            FeederOptions.TapChanger changer, boolean controlsOff, ElementInventory inventory, List<String> notes) {
        if (changer.outlastsStep() && !engine.option("controlmode").equals("time")) {
            script.run("set controlmode=time");
            if (!inventory.controls().isEmpty()) {
                notes.add("The tap changer's delay lasts a step or longer, so the script's own controls wait out"
                        + " their delays too, as with Set ControlMode=time.");
            }
        } else if (controlsOff) {
            script.run("set controlmode=static");
        }
    }

    private static int highSide(double[] kv) {
        int highest = 0;
        for (int winding = 1; winding < kv.length; winding++) {
            highest = kv[winding] > kv[highest] ? winding : highest;
        }
        return highest;
    }

    private static List<String> transformers(
            List<String> typed, FeederOptions.Origin origin, ElementInventory inventory) {
        List<String> names = inventory.of("transformer").stream()
                .map(name -> name.substring("transformer.".length()))
                .toList();
        if (names.isEmpty()) {
            throw new BadInputException(origin.problem(
                    "The feeder has no transformer, and so no tap.", "Set its voltage with feeder.source_pu."));
        }
        if (typed.isEmpty() && names.size() > 1) {
            throw new BadInputException(origin.problem(
                    "The feeder has " + names.size() + " transformers: " + ElementInventory.listed(names) + ".",
                    "Name one, as in 'transformer: " + names.get(0) + "'."));
        }
        List<String> chosen = (typed.isEmpty() ? names : typed)
                .stream()
                        .map(name -> inventory.named("transformer", name, origin))
                        .distinct()
                        .toList();
        chosen.forEach(transformer -> requireFreeTap(transformer, origin, inventory));
        return chosen;
    }

    private static void requireFreeTap(String transformer, FeederOptions.Origin origin, ElementInventory inventory) {
        for (String control : inventory.of("regcontrol")) {
            if (ControlledElements.movedBy(control, inventory).equals(transformer)) {
                throw new BadInputException(origin.problem(
                        "The script's " + control + " already moves the tap of " + transformer + ".",
                        "Leave this key out, or remove that control from the script."));
            }
        }
    }

    /** Stops the tap changer in the context that describes the feeder, which solves no step of a study. */
    void holdChanger(ElementInventory inventory) {
        windingVByControl.keySet().forEach(control -> inventory.select(control).setEnabled(false));
    }

    /** The voltages without the off-load tap, which must not change the nominal voltage that is inferred. */
    Phasors untapped(Phasors tapped, Supplier<NoLoadSolution> solving) {
        if (setTaps.isEmpty()) {
            return tapped;
        }
        resetTaps.forEach(engine::run);
        Phasors volts = solving.get().volts();
        setTaps.forEach(engine::run);
        return volts;
    }

    /** The target and the band refer to the customers' nominal voltage; at a level with none, to the rated one. */
    void setTarget(List<Customer> customers) {
        FeederOptions.TapChanger changer = taps.changer();
        if (changer == null) {
            return;
        }
        windingVByControl.forEach((control, windingV) -> {
            double baseV = customers.stream()
                    .map(Customer::nominalV)
                    .filter(nominalV -> Math.abs(nominalV / windingV - 1) < SAME_LEVEL)
                    .min(Comparator.comparingDouble(nominalV -> Math.abs(nominalV - windingV)))
                    .orElse(windingV);
            script.run("edit " + control + " vreg=" + changer.targetPu() * baseV + " band=" + changer.band() * baseV);
        });
    }
}
