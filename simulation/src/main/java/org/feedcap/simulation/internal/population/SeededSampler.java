package org.feedcap.simulation.internal.population;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Seeded Monte Carlo draws among households. A household's random number depends on the seed, the round and its name
 * alone, so all scenarios draw alike, and a larger share of owners contains a smaller one.
 */
public record SeededSampler(long seed, String purpose, int round) {
    /** Evenly spread from 0 to below 1. */
    double uniform(String name) {
        long state = new SplittableRandom(seed).nextLong() + round;
        String text = purpose + ':' + name;
        for (int i = 0; i < text.length(); i++) {
            state = new SplittableRandom(state).nextLong() + text.charAt(i);
        }
        return new SplittableRandom(state).nextDouble();
    }

    /** The items in the order in which they are drawn. */
    public <T> List<T> order(List<T> items, Function<T, String> names) {
        return items.stream()
                .map(item -> Map.entry(uniform(names.apply(item)), item))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }
}
