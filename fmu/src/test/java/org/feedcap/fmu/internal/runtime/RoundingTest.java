package org.feedcap.fmu.internal.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RoundingTest {
    @Test
    void agreesWithTheJvm() {
        DoubleStream edges = DoubleStream.of(
                -0.0, Math.nextDown(0.5), Math.nextDown(-0.5), 0x1p52 - 0.5, 0x1p52 + 1, -1e300, Double.NaN);
        DoubleStream quarters = new Random(1).ints(1000, -400, 400).mapToDouble(i -> i / 4.0);
        DoubleStream.concat(edges, quarters).forEach(value -> {
            assertEquals(Math.rint(value), Rounding.rint(value));
            assertEquals(Math.round(value), Rounding.round(value));
        });
    }
}
