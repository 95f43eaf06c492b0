package org.feedcap.fmu.internal.runtime;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Builds the model definition of an FMU that plays series in equal steps. Each output is a stored track, scaled and
 * clipped, so that outputs of one shape cost one track.
 *
 * <p>The payload is all doubles, which {@link PlayerModel} reads where they lie: the step's length, the number of
 * steps, the tracks, and for each output its track's place, stride, factor and limit.
 */
public final class Playlist {
    static final String KIND = "series";
    static final int FIELDS_PER_OUTPUT = 4;

    private final int steps;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final List<Variable> variables = new ArrayList<>();
    private final List<double[]> outputs = new ArrayList<>();

    /**
     * A stored series.
     *
     * @param place of its first value in the payload, counted in doubles
     * @param stride for how many steps each value holds
     */
    public record Track(int place, int stride) {}

    public Playlist(int stepS, int steps) {
        this.steps = steps;
        append(new double[] {stepS, steps}, 1);
    }

    public int steps() {
        return steps;
    }

    public int storedBytes() {
        return bytes.size();
    }

    /** Stores one value for each step; or fewer, if the series only changes every few steps. */
    public Track store(double[] series) {
        int stride = 0;
        for (int step = 1; step < series.length; step++) {
            if (series[step] != series[step - 1]) {
                stride = greatestCommonDivisor(step, stride);
            }
        }
        Track track = new Track(bytes.size() / Double.BYTES, stride == 0 ? steps : stride);
        append(series, track.stride());
        return track;
    }

    /** Adds an output: the track times the factor, but no more than the limit. */
    public void play(Variable output, Track track, double factor, double limit) {
        variables.add(output);
        outputs.add(new double[] {track.place(), track.stride(), factor, limit});
    }

    /** Ends the list: nothing may be added afterwards. */
    public ModelDefinition finish() {
        outputs.forEach(fields -> append(fields, 1));
        return new ModelDefinition(KIND, variables, bytes.toByteArray());
    }

    private void append(double[] numbers, int stride) {
        DataOutputStream out = new DataOutputStream(bytes);
        try {
            for (int i = 0; i < numbers.length; i += stride) {
                out.writeDouble(numbers[i]);
            }
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
    }

    private static int greatestCommonDivisor(int a, int b) {
        return b == 0 ? a : greatestCommonDivisor(b, a % b);
    }
}
