package org.feedcap.powerflow.internal.plants;

import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.plants.PlantOutput.FedPower;

/**
 * One plant as the search for the steady state sees it. As for the households' inverters, the unknown of its control is
 * the <em>drive</em>: the voltage that it acts on, less the rise that its power would cause if all plants acted alike.
 * Adding the error in the voltage to the drive never overshoots, however steep the curves are.
 *
 * @param puPerKw how far its sensed voltage moves for each of its own kW; this and the next only steer the search
 */
record PlantResponse(ScriptPlant plant, double puPerKw, double puPerKvar) {
    private static final double PRECISION_PU = 1e-7;
    private static final int MOST_TRIALS = 40;

    /** Leaves the plant's power at this voltage in {@code fed}. */
    double drive(double sensedPu, Injections in, int column, FedPower fed) {
        plant.output().at(in, column, sensedPu, fed);
        return sensedPu - puPerKw * fed.kw - puPerKvar * fed.kvar;
    }

    /** The inverse of {@link #drive}, by false position with the Illinois rule. It leaves the power there too. */
    double sensedPu(double drive, double guessPu, Injections in, int column, FedPower fed) {
        double kept = guessPu;
        double keptError = drive(kept, in, column, fed) - drive;
        // The drive rises at least as fast as the voltage, so this lies at or beyond the answer.
        double last = kept - keptError;
        double error = drive(last, in, column, fed) - drive;
        for (int trial = 0; trial < MOST_TRIALS && Math.abs(error) > PRECISION_PU && error != keptError; trial++) {
            double next = last - error * (last - kept) / (error - keptError);
            double nextError = drive(next, in, column, fed) - drive;
            if (nextError * error < 0 || keptError * error > 0) {
                kept = last;
                keptError = error;
            } else {
                keptError /= 2;
            }
            last = next;
            error = nextError;
        }
        return last;
    }
}
