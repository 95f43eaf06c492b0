package org.feedcap.simulation.internal.intervals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntervalAggregatorTest {
    /** The reference holds each step's value for each of its seconds, and averages the seconds. */
    @ParameterizedTest
    @ValueSource(ints = {1, 16, 60, 240, 600, 720, 900, 3600})
    void equalsAnAverageSecondBySecond(int stepS) {
        SplittableRandom random = new SplittableRandom(stepS);
        float[] steps = new float[7200 / stepS];
        for (int i = 0; i < steps.length; i++) {
            steps[i] = (float) random.nextDouble(200, 260);
        }
        float[] mean = new float[13];
        float[] rms = new float[13];

        new IntervalAggregator(stepS).mean(steps, steps.length, mean, 1);
        new IntervalAggregator(stepS).rms(steps, steps.length, rms, 1);

        for (int i = 0; i < 12; i++) {
            double[] seconds = IntStream.range(600 * i, 600 * i + 600)
                    .mapToDouble(second -> steps[second / stepS])
                    .toArray();
            assertThat((double) mean[i + 1]).isCloseTo(Arrays.stream(seconds).sum() / 600, within(1e-4));
            assertThat((double) rms[i + 1])
                    .isCloseTo(Math.sqrt(Arrays.stream(seconds).map(v -> v * v).sum() / 600), within(1e-4));
        }
    }
}
