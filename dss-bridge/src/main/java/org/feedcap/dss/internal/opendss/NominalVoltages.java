package org.feedcap.dss.internal.opendss;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.feedcap.dss.internal.network.NodePair;
import org.feedcap.dss.internal.network.Phasors;
import org.feedcap.dss.internal.script.Place;
import org.feedcap.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** Settles the voltage that each customer is judged against. A script's own bases are rarely the legal nominal. */
final class NominalVoltages {
    private static final double EUROPEAN_V = 230;
    private static final double[] AMERICAN_V = {120, 127, 208, 220, 240, 277, 347, 480, 600};

    private final @Nullable Double givenV;
    private final double frequencyHz;
    private final Phasors noLoadVolts;
    private final double sourcePu;
    private final Map<Double, List<String>> inferred = new TreeMap<>();
    private boolean givenFits;

    NominalVoltages(@Nullable Double givenV, double frequencyHz, Phasors noLoadVolts, double sourcePu) {
        this.givenV = givenV;
        this.frequencyHz = frequencyHz;
        this.noLoadVolts = noLoadVolts;
        this.sourcePu = sourcePu;
    }

    /** Whether the port's return conductor is itself a phase. */
    static boolean betweenPhases(NodePair port, Phasors noLoadVolts) {
        return noLoadVolts.magnitude(port.neutral()) > 0.3 * noLoadVolts.magnitude(port.phase());
    }

    /** The port's nominal voltage over that from phase to neutral. */
    static double factor(NodePair port, Phasors noLoadVolts) {
        if (!betweenPhases(port, noLoadVolts)) {
            return 1;
        }
        double acrossV = noLoadVolts.between(port.phase(), port.neutral());
        boolean splitPhase = acrossV > 1.9 * noLoadVolts.magnitude(port.phase());
        return splitPhase ? 2 : Math.sqrt(3);
    }

    double of(ScriptLoad load, NodePair port) {
        double factor = factor(port, noLoadVolts);
        double seenV = noLoadVolts.between(port.phase(), port.neutral()) / sourcePu;
        // The second candidate serves networks without a neutral, such as 230 V between phases.
        for (double multiple : new double[] {factor, 1}) {
            if (givenV != null && near(seenV, givenV * multiple, 0.2)) {
                givenFits = true;
                return givenV * multiple;
            }
        }
        double nominalV = inferred(seenV, factor, load.legBaseV());
        inferred.computeIfAbsent(nominalV, volts -> new ArrayList<>()).add(load.name());
        return nominalV;
    }

    /** Says what was inferred, once every customer has been asked for. */
    List<String> notes(Place feeder) {
        List<String> notes = new ArrayList<>();
        if (givenV != null && !givenFits) {
            throw new BadInputException(feeder.problem(
                    "feeder.nominal_v is " + plain(givenV) + " V, but this feeder's customers are supplied at about "
                            + plain(inferred.keySet().iterator().next()) + " V.",
                    "Give the voltage from phase to neutral, or leave it out."));
        }
        String why = givenV == null ? "feeder.nominal_v is not given" : "feeder.nominal_v is for another voltage level";
        inferred.forEach((volts, names) -> notes.add("A nominal voltage of " + plain(volts) + " V is assumed for "
                + (inferred.size() == 1 && givenV == null ? "all customers" : Inventory.listed(names)) + ", as " + why
                + "."));
        return notes;
    }

    private double inferred(double seenV, double factor, double loadBaseV) {
        if (frequencyHz < 55) {
            for (double volts : new double[] {EUROPEAN_V * factor, EUROPEAN_V}) {
                if (near(seenV, volts, 0.15)) {
                    return volts;
                }
            }
        }
        boolean baseFits = near(seenV, loadBaseV, 0.1);
        double guessV = baseFits ? loadBaseV : seenV;
        double nearestV = AMERICAN_V[0];
        for (double volts : AMERICAN_V) {
            nearestV = Math.abs(volts - guessV) < Math.abs(nearestV - guessV) ? volts : nearestV;
        }
        return near(guessV, nearestV, baseFits ? 0.005 : 0.05) ? nearestV : Math.rint(guessV);
    }

    private static boolean near(double value, double target, double share) {
        return Math.abs(value / target - 1) <= share;
    }

    /** Without trailing zeros or an exponent. */
    static String plain(double value) {
        return new BigDecimal(value, new MathContext(5)).stripTrailingZeros().toPlainString();
    }
}
