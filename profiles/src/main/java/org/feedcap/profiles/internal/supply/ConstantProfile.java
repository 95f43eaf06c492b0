package org.feedcap.profiles.internal.supply;

import java.util.Arrays;

/** One value at all times. */
public record ConstantProfile(double value) implements Profile {
    @Override
    public void fill(int firstStep, int count, double[] into) {
        Arrays.fill(into, 0, count, value);
    }

    @Override
    public int resolutionS() {
        return 0;
    }

    @Override
    public boolean generated() {
        return false;
    }
}
