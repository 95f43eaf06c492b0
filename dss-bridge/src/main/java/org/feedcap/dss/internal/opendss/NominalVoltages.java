package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.feedcap.dss.internal.script.ScriptLine;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.NumberText;
import org.feedcap.powerflow.internal.network.NodePair;
import org.feedcap.powerflow.internal.network.Phasors;
import org.jspecify.annotations.Nullable;

/** Determines each customer's nominal voltage. A script's own bases are rarely the legal nominal. */
final class NominalVoltages {
    private static final double EUROPEAN_V = 230;
    /** Of a Load that states no kV. */
    private static final double DEFAULT_V = 12_470;

    private static final double FITS = 0.2;
    private static final double[] AMERICAN_V = {120, 127, 208, 220, 240, 277, 347, 480, 600};

    private final @Nullable Double givenV;
    private final double frequencyHz;
    private final Phasors noLoadVolts;
    private final double sourcePu;
    private final Map<Double, List<String>> inferred = new TreeMap<>();
    private final List<String> misfits = new ArrayList<>();
    private final List<String> uneven = new ArrayList<>();
    private double firstInferredV;
    private boolean givenFits;

    /**
     * How one customer is supplied.
     *
     * @param seenV across its first port, without load and with the source at 1 pu
     * @param givenV what feeder.nominal_v means for its connection; 0 if that is far from {@code seenV}
     */
    private record Supply(ScriptLoad load, double factor, double seenV, double inferredV, double givenV) {
        double misfit() {
            return Math.abs(inferredV / givenV - 1);
        }

        /** Whether it has a voltage of its own, while the given one is meant for customers whom it fits better. */
        boolean isOfAnotherLevel(double bestFit) {
            // A regulator at its last tap leaves a voltage far from the one on which the case and the Load agree.
            boolean agreed = near(load.legBaseV(), givenV, 0.01);
            boolean own =
                    (misfit() > 0.1 && !agreed) || (standard(inferredV, 0).isPresent() && near(seenV, inferredV, 0.02));
            return own && misfit() > bestFit + 0.03 && Math.abs(seenV - inferredV) < Math.abs(seenV - givenV);
        }
    }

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
        // The lower of the two, so that a high leg counts the same from either end.
        boolean splitPhase =
                acrossV > 1.9 * Math.min(noLoadVolts.magnitude(port.phase()), noLoadVolts.magnitude(port.neutral()));
        return splitPhase ? 2 : Math.sqrt(3);
    }

    /** For each Load. The ports are those of all Loads, in their order. */
    double[] of(List<ScriptLoad> loads, List<NodePair> ports) {
        List<Supply> supplies = new ArrayList<>();
        int first = 0;
        for (ScriptLoad load : loads) {
            supplies.add(supply(load, ports.subList(first, first + load.legs().size())));
            first += load.legs().size();
        }
        double bestFit = supplies.stream()
                .filter(supply -> supply.givenV() > 0)
                .mapToDouble(Supply::misfit)
                .min()
                .orElse(0);
        return supplies.stream().mapToDouble(supply -> of(supply, bestFit)).toArray();
    }

    private Supply supply(ScriptLoad load, List<NodePair> ports) {
        double factor = factor(ports.get(0), noLoadVolts);
        double[] portsV = ports.stream()
                .mapToDouble(port -> noLoadVolts.between(port.phase(), port.neutral()) / sourcePu)
                .toArray();
        double seenV = portsV[0];
        if (!Arrays.stream(portsV).allMatch(volts -> near(volts, seenV, FITS))) {
            uneven.add(load.name());
        }
        // The second candidate serves networks without a neutral, such as 230 V between phases.
        double fittingV = givenV == null
                ? 0
                : DoubleStream.of(givenV * factor, givenV)
                        .filter(volts -> near(seenV, volts, FITS))
                        .findFirst()
                        .orElse(0);
        return new Supply(load, factor, seenV, inferred(seenV, factor, load.legBaseV()), fittingV);
    }

    private double of(Supply supply, double bestFit) {
        ScriptLoad load = supply.load();
        double factor = supply.factor();
        double seenV = supply.seenV();
        double nominalV = supply.inferredV();
        if (supply.givenV() > 0 && !supply.isOfAnotherLevel(bestFit)) {
            givenFits = true;
            return supply.givenV();
        }
        firstInferredV = inferred.isEmpty() ? nominalV / factor : firstInferredV;
        if (!near(seenV, nominalV, FITS)) {
            misfits.add(load.name() + " (" + Math.round(seenV) + " V for " + plain(nominalV) + " V)");
        }
        if (givenV != null && supply.givenV() == 0 && near(nominalV, givenV * factor, 0.1)) {
            givenFits = true;
            return givenV * factor;
        }
        inferred.computeIfAbsent(nominalV, volts -> new ArrayList<>()).add(load.name());
        return nominalV;
    }

    /** Says what was inferred, once every customer has been asked for. */
    List<String> notes(ScriptLine feeder) {
        List<String> notes = new ArrayList<>();
        if (givenV != null && !givenFits) {
            throw new BadInputException(feeder.problem(
                    "feeder.nominal_v is " + plain(givenV) + " V, but this feeder's customers are supplied at about "
                            + plain(firstInferredV) + " V.",
                    "Give the voltage from phase to neutral, or leave it out."));
        }
        String why = givenV == null ? "feeder.nominal_v is not given" : "feeder.nominal_v is for another voltage level";
        inferred.forEach((volts, names) -> notes.add("A nominal voltage of " + plain(volts) + " V is assumed for "
                + (inferred.size() == 1 && givenV == null ? "all customers" : ElementInventory.listed(names)) + ", as "
                + why
                + "."));
        if (!misfits.isEmpty()) {
            notes.add("Even without load, the voltage is far from the Load's own kV at "
                    + ElementInventory.listed(misfits) + ". Check the source's basekv and the transformer's kVs.");
        }
        if (!uneven.isEmpty()) {
            notes.add("The phases have different voltages, but are all checked against the first one's nominal"
                    + " voltage, at "
                    + ElementInventory.listed(uneven)
                    + ". On a high leg, connect a three-phase Load in delta.");
        }
        return notes;
    }

    private double inferred(double seenV, double factor, double loadBaseV) {
        // Japan's 200 V lies within the band around 230 V, which is wide for the sake of 250 V transformers.
        boolean below230 = loadBaseV < 210 && seenV < 215 && near(seenV, loadBaseV, 0.06);
        if (frequencyHz < 55 && !below230) {
            for (double volts : new double[] {EUROPEAN_V * factor, EUROPEAN_V}) {
                if (near(seenV, volts, 0.15)) {
                    return volts;
                }
            }
        }
        double ownV = standard(loadBaseV, 0.005).orElse(Math.rint(loadBaseV));
        boolean statedMediumVoltage = loadBaseV > 1000
                && DoubleStream.of(DEFAULT_V, DEFAULT_V / Math.sqrt(3))
                        .noneMatch(volts -> near(loadBaseV, volts, 1e-6));
        if (near(seenV, loadBaseV, statedMediumVoltage ? FITS : 0.1)) {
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

    static String plain(double value) {
        return NumberText.significant(value, 5);
    }
}
