package org.feedcap.simulation.internal.qsts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.simulation.internal.metering.InputMeter;
import org.feedcap.simulation.internal.parallel.Workers;
import org.jspecify.annotations.Nullable;

/**
 * One row for each distinct profile of a time loop, filled once per block however many households and scenarios read
 * it.
 */
final class InputRows {
    private final int stepsPerBlock;
    private final Map<Profile, double[]> rows = new IdentityHashMap<>();
    private final List<Profile> varying = new ArrayList<>();
    private final Map<Double, double[]> constants = new HashMap<>();
    private final Map<Object, InputMeter> meters = new HashMap<>();
    private final List<IntConsumer> meterings = new ArrayList<>();
    private final ThreadLocal<Scratch> scratch =
            ThreadLocal.withInitial(() -> new Scratch(newRow(), newRow(), newRow()));
    private final ThreadLocal<PvRow> pvRow = ThreadLocal.withInitial(PvRow::new);
    private Block block = new Block(0, 0, 0, 0);

    /** Rows that all households on one thread use in turn, so that they stay in the processor's cache. */
    record Scratch(double[] batteryKw, double[] curtailedKw, double[] storedKwh) {}

    /** The PV of the plant and the block that a thread last asked for. */
    private final class PvRow {
        final double[] kw = newRow();

        @Nullable
        SizedPv plant;

        @Nullable
        Block filledFor;
    }

    InputRows(int stepsPerBlock) {
        this.stepsPerBlock = stepsPerBlock;
    }

    double[] of(Profile profile) {
        return rows.computeIfAbsent(profile, unused -> {
            double[] row = newRow();
            if (profile.resolutionS() == 0) {
                profile.fill(0, stepsPerBlock, row);
            } else {
                varying.add(profile);
            }
            return row;
        });
    }

    /** Shared: do not write to it. */
    double[] constant(double value) {
        return constants.computeIfAbsent(value, unused -> {
            double[] row = newRow();
            Arrays.fill(row, value);
            return row;
        });
    }

    /** One meter for all households with equal {@code inputs}. The first one's metering gives it each block's steps. */
    InputMeter meter(Object inputs, ObjIntConsumer<InputMeter> metering) {
        return meters.computeIfAbsent(inputs, unused -> {
            InputMeter meter = new InputMeter();
            meterings.add(steps -> metering.accept(meter, steps));
            return meter;
        });
    }

    Scratch scratch() {
        return scratch.get();
    }

    /** Valid until this thread asks for another plant's. Households with the same plant share it: do not write to it. */
    @SuppressWarnings("ReferenceEquality")
    double[] pvKw(SizedPv plant) {
        PvRow row = pvRow.get();
        if (row.filledFor != block || !plant.equals(row.plant)) {
            plant.fill(row.kw, block.steps());
            row.plant = plant;
            row.filledFor = block;
        }
        return row.kw;
    }

    double[] newRow() {
        return new double[stepsPerBlock];
    }

    void fill(Block block, Workers workers) {
        this.block = block;
        workers.forEach(varying.size(), i -> {
            Profile profile = varying.get(i);
            profile.fill(block.firstStep(), block.steps(), Objects.requireNonNull(rows.get(profile)));
        });
        workers.forEachInRuns(meterings.size(), i -> meterings.get(i).accept(block.steps()));
    }
}
