package org.feedcap.profiles.internal.generated;

/** An endless row of random numbers that can be read at any place, in any order. */
record IndexedNoise(long seed) {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    /** A row that is independent of this one and of its other branches. */
    IndexedNoise branch(String name) {
        IndexedNoise branch = this;
        for (int i = 0; i < name.length(); i++) {
            branch = branch.branch(name.charAt(i));
        }
        return branch;
    }

    IndexedNoise branch(long index) {
        return new IndexedNoise(mix(~bits(index)));
    }

    long bits(long index) {
        return mix(seed + index * GOLDEN_GAMMA);
    }

    /** From 0 up to 1. */
    double uniform(long index) {
        return (bits(index) >>> 11) * 0x1p-53;
    }

    double between(long index, double least, double most) {
        return least + (most - least) * uniform(index);
    }

    /** Close to standard normal, but never beyond 3.5: the sum of four uniform numbers. */
    double normal(long index) {
        long bits = bits(index);
        long sum = (bits & 0xffff) + (bits >>> 16 & 0xffff) + (bits >>> 32 & 0xffff) + (bits >>> 48);
        return (sum - 2 * 0xffff) * (Math.sqrt(3) / 0x10000);
    }

    /** Standard normal, and correlated by {@code persistence} with the place before. */
    double persistent(long index, double persistence) {
        double sum = 0;
        long place = index;
        for (double weight = 1; weight > 0.04; weight *= persistence) {
            sum += weight * normal(place--);
        }
        return sum * Math.sqrt(1 - persistence * persistence);
    }

    /** Adds a line through normal values {@code spacing} places apart to {@code into}, from place {@code first} on. */
    void addWave(long first, int spacing, double amplitude, double[] into) {
        long node = Math.floorDiv(first, spacing);
        double left = amplitude * normal(node);
        for (int start = -Math.floorMod(first, spacing); start < into.length; start += spacing) {
            double right = amplitude * normal(++node);
            double slope = (right - left) / spacing;
            for (int i = Math.max(0, start); i < Math.min(into.length, start + spacing); i++) {
                into[i] += left + slope * (i - start);
            }
            left = right;
        }
    }

    /** The finaliser of SplitMix64 (Steele, Lea and Flood 2014). */
    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
