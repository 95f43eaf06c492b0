package org.feedcap.fmu.internal.runtime;

import org.feedcap.controllers.internal.household.StateExchange;

/**
 * Plays a {@link Playlist}. An output is the value of the step that begins now, so that it reaches another FMU's input
 * in time for that step.
 */
final class PlayerModel implements FmuModel {
    /** A clock that adds up its steps may fall just short of a step's start. */
    private static final double SLACK_S = 1e-4;

    private final byte[] payload;
    private final double[] values;
    private final int outputs;
    private final double seriesStepS;
    private final int steps;

    PlayerModel(ModelDefinition definition, double[] values) {
        this.values = values;
        payload = definition.payload();
        outputs = definition.variables().size();
        seriesStepS = numberAt(0);
        steps = (int) numberAt(1);
        play(values[ModelDefinition.TIME_REFERENCE]);
    }

    @Override
    public void step(double timeS, double stepS) {
        play(timeS + stepS);
    }

    private void play(double timeS) {
        double endS = steps * seriesStepS;
        if (timeS < -SLACK_S || timeS > endS + SLACK_S) {
            throw new RefusedCall(
                    "the series run from 0 to " + (long) endS + " s, and have no value at " + timeS + " s");
        }
        int step = Math.min((int) ((timeS + SLACK_S) / seriesStepS), steps - 1);
        int at = payload.length / Double.BYTES - outputs * Playlist.FIELDS_PER_OUTPUT;
        for (int output = 0; output < outputs; output++, at += Playlist.FIELDS_PER_OUTPUT) {
            int place = (int) numberAt(at);
            int stride = (int) numberAt(at + 1);
            double factor = numberAt(at + 2);
            double limit = numberAt(at + 3);
            values[ModelDefinition.TIME_REFERENCE + 1 + output] =
                    Math.min(numberAt(place + step / stride) * factor, limit);
        }
    }

    private double numberAt(int place) {
        long bits = 0;
        for (int i = place * Double.BYTES; i < (place + 1) * Double.BYTES; i++) {
            bits = (bits << Byte.SIZE) | (payload[i] & 0xff);
        }
        return Double.longBitsToDouble(bits);
    }

    @Override
    public void exchange(StateExchange state) {
        // The time is the whole state.
    }
}
