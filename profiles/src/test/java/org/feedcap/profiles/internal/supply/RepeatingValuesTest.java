package org.feedcap.profiles.internal.supply;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RepeatingValuesTest {
    private static final int[] LENGTHS_S = {1, 10, 45, 60, 90, 600, 900, 3600};

    @Test
    void aStepIsTheMeanOfItsSeconds() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 300; trial++) {
            double[] values = random.doubles(random.nextInt(1, 9)).toArray();
            int cellS = LENGTHS_S[random.nextInt(LENGTHS_S.length)];
            int stepS = LENGTHS_S[random.nextInt(LENGTHS_S.length)];
            long fromS = (long) random.nextInt(-50, 50) * (random.nextBoolean() ? stepS : 7);
            double[] means = new double[13];
            new RepeatingValues(values, cellS).means(fromS, stepS, 12, means, 1);

            for (int step = 0; step < 12; step++) {
                long startS = fromS + (long) step * stepS;
                double expected = LongStream.range(startS, startS + stepS)
                        .mapToDouble(second -> values[Math.floorMod(Math.floorDiv(second, cellS), values.length)])
                        .sum();
                assertThat(means[1 + step]).isCloseTo(expected / stepS, within(1e-12));
            }
        }
    }
}
