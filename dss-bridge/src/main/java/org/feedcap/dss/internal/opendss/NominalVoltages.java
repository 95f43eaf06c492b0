package org.feedcap.dss.internal.opendss;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.feedcap.dss.internal.network.NodePair;
import org.feedcap.dss.internal.network.Phasors;
import org.feedcap.dss.internal.script.Place;
import org.feedcap.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** Settles the voltage that each customer is judged against. A script's own bases are rarely the legal nominal. */
final class NominalVoltages {
    private static final double EUROPEAN_V = 230;
    private static final double FITS = 0.2;
    private static final double[] AMERICAN_V = {120, 127, 208, 220, 240, 277, 347, 480, 600};

    private final @Nullable Double givenV;
    private final double frequencyHz;
    private final Phasors noLoadVolts;
    private final double sourcePu;
    private final Map<Double, List<String>> inferred = new TreeMap<>();
    private final List<String> misfits = new ArrayList<>();
    private double firstInferredV;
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
            if (givenV != null && near(seenV, givenV * multiple, FITS)) {
                givenFits = true;
                return givenV * multiple;
            }
        }
        double nominalV = inferred(seenV, factor, load.legBaseV());
        firstInferredV = inferred.isEmpty() ? nominalV / factor : firstInferredV;
        if (!near(seenV, nominalV, FITS)) {
            misfits.add(load.name() + " (" + Math.round(seenV) + " V for " + plain(nominalV) + " V)");
        }
        if (givenV != null && near(nominalV, givenV * factor, 0.1)) {
            givenFits = true;
            return givenV * factor;
        }
        inferred.computeIfAbsent(nominalV, volts -> new ArrayList<>()).add(load.name());
        return nominalV;
    }

    /** Says what was inferred, once every customer has been asked for. */
    List<String> notes(Place feeder) {
        List<String> notes = new ArrayList<>();
        if (givenV != null && !givenFits) {
            throw new BadInputException(feeder.problem(
                    "feeder.nominal_v is " + plain(givenV) + " V, but this feeder's customers are supplied at about "
                            + plain(firstInferredV) + " V.",
                    "Give the voltage from phase to neutral, or leave it out."));
        }
        String why = givenV == null ? "feeder.nominal_v is not given" : "feeder.nominal_v is for another voltage level";
        inferred.forEach((volts, names) -> notes.add("A nominal voltage of " + plain(volts) + " V is assumed for "
                + (inferred.size() == 1 && givenV == null ? "all customers" : Inventory.listed(names)) + ", as " + why
                + "."));
        if (!misfits.isEmpty()) {
            notes.add("Even without load, the voltage is far from the Load's own kV at " + Inventory.listed(misfits)
                    + ". Check the source's basekv and the transformer's kVs.");
        }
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
        double ownV = standard(loadBaseV, 0.005).orElse(Math.rint(loadBaseV));
        if (near(seenV, loadBaseV, 0.1)) {
            return ownV;
        }
        if (frequencyHz < 55 && near(loadBaseV, EUROPEAN_V * factor, 0.1)) {
            return EUROPEAN_V * factor;
        }
        // Scripts often mix up a Load's kV to neutral and between phases, or leave it at OpenDSS's 12.47.
        boolean ownMayBeWrong = loadBaseV > 1000
                || near(seenV, loadBaseV / Math.sqrt(3), 0.1)
                || near(seenV, loadBaseV * Math.sqrt(3), 0.1);
        return standard(seenV, 0.05).orElse(ownMayBeWrong || ownV == 0 ? Math.rint(seenV) : ownV);
    }

    private static Optional<Double> standard(double volts, double share) {
        return Arrays.stream(AMERICAN_V)
                .boxed()
                .min(Comparator.comparingDouble(standardV -> Math.abs(standardV - volts)))
                .filter(nearestV -> near(volts, nearestV, share));
    }

    private static boolean near(double value, double target, double share) {
        return Math.abs(value / target - 1) <= share;
    }

    /** Without trailing zeros or an exponent. */
    static String plain(double value) {
        return new BigDecimal(value, new MathContext(5)).stripTrailingZeros().toPlainString();
    }
}
