package org.feedcap.fmu.internal.runtime;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.reduced.ColumnKernel;
import org.feedcap.powerflow.internal.switching.NetworkControl;
import org.feedcap.powerflow.internal.switching.Regulator;
import org.feedcap.powerflow.internal.switching.SwitchedFlow;
import org.feedcap.powerflow.internal.switching.SwitchedNetwork;
import org.feedcap.powerflow.internal.switching.VoltageSensor;

/**
 * The one regulator that a feeder FMU can carry, with the network at each of its taps. It comes to rest within a step,
 * so its tap is its whole state.
 *
 * @param reductions from the lowest tap to the highest
 */
public record TapChangerLayout(
        Regulator regulator, double startTap, int mostIterations, List<ReducedNetwork> reductions) {
    private static final double OFF_POSITION = 1e-6;

    /** Completes "its tap changer ...". The network must have one control, which is a regulator. */
    public static Optional<String> whyNotCarried(SwitchedNetwork network) {
        Regulator.Range range = ((Regulator) network.controls().get(0)).range();
        double startTap = network.startPositions()[0];
        if (network.timed()) {
            return Optional.of("counts its delay across steps");
        }
        boolean onAPosition = Math.abs(tapAt(range, positionOf(range, startTap)) - startTap) < OFF_POSITION;
        return onAPosition ? Optional.empty() : Optional.of("starts at a tap that is none of its positions");
    }

    /** Reduces the network at every tap. */
    public static TapChangerLayout of(SwitchedNetwork network) {
        Regulator regulator = (Regulator) network.controls().get(0);
        Regulator.Range range = regulator.range();
        List<ReducedNetwork> reductions = new ArrayList<>();
        for (int position = 0; position <= positionOf(range, range.max()); position++) {
            reductions.add(network.reductions().apply(List.of(tapAt(range, position))));
        }
        return new TapChangerLayout(regulator, network.startPositions()[0], network.mostIterations(), reductions);
    }

    public ReducedNetwork reductionAt(double tap) {
        return reductions.get(positionOf(regulator.range(), tap));
    }

    /** The nearest, counted from the lowest. */
    private static int positionOf(Regulator.Range range, double tap) {
        return (int) Math.rint((Math.max(range.min(), Math.min(range.max(), tap)) - range.min()) / range.step());
    }

    private static double tapAt(Regulator.Range range, int position) {
        return range.min() + position * range.step();
    }

    SwitchedFlow newFlow() {
        SwitchedNetwork network = new SwitchedNetwork(
                List.of(regulator),
                new double[] {startTap},
                false,
                mostIterations,
                taps -> reductionAt(taps.get(0)),
                null);
        return new SwitchedFlow(network, (reduction, width) -> new ColumnKernel(reduction), new HashSet<>());
    }

    void write(DataOutputStream out) throws IOException {
        out.writeInt(regulator.sensors().size());
        out.writeBoolean(regulator.phases() == NetworkControl.Phases.LOWEST);
        out.writeDouble(regulator.band().widthPu());
        out.writeDouble(regulator.band().limitPu());
        out.writeDouble(regulator.range().min());
        out.writeDouble(regulator.range().max());
        out.writeDouble(regulator.range().step());
        out.writeDouble(regulator.range().tapPerPu());
        out.writeInt(regulator.range().mostSteps());
        out.writeDouble(startTap);
        out.writeInt(mostIterations);
        out.writeInt(reductions.size());
        for (ReducedNetwork reduction : reductions) {
            NetworkBytes.write(reduction, out);
        }
    }

    /** The sensors are part of the reductions, so only their number is stored. A lone control needs no delays. */
    static TapChangerLayout read(DataInputStream in) throws IOException {
        Regulator regulator = new Regulator(
                "",
                0,
                Collections.nCopies(in.readInt(), new VoltageSensor("", 0, VoltageSensor.EARTH, 0, 0, 1)),
                in.readBoolean() ? NetworkControl.Phases.LOWEST : NetworkControl.Phases.HIGHEST,
                new Regulator.Band(in.readDouble(), in.readDouble()),
                new Regulator.Range(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble(), in.readInt()),
                new Regulator.Delays(0, 0, false));
        double startTap = in.readDouble();
        int mostIterations = in.readInt();
        List<ReducedNetwork> reductions = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            reductions.add(NetworkBytes.read(in));
        }
        return new TapChangerLayout(regulator, startTap, mostIterations, reductions);
    }
}
