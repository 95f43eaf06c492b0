package org.feedcap.simulation.internal.remedies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.feedcap.simulation.internal.results.LimitValue;

/**
 * Reinforcement in steps. The feeder falls into parts that hardly affect each other, such as the streets of a station,
 * and each part has its own steps in the order in which they are worth taking.
 */
interface ReinforcementPlan {
    /** How many steps each part has. */
    int[] steps();

    /** Whether a breach is one that this part's steps are to cure. */
    boolean isIn(int part, LimitValue breach);

    /** With so many of each part's steps, at least one in all. */
    Measure measure(int[] taken);

    /**
     * How many steps each part is likely to need, or all of them where they will not do. All parts are bisected in the
     * same trials.
     */
    default int[] needed(Function<Measure, List<LimitValue>> likelyBreaches) {
        int[] enough = steps();
        int[] tooFew = new int[enough.length];
        // The first part has a breach of its own. A later one may be there only for what the others can cause.
        Arrays.fill(tooFew, 1, tooFew.length, -1);
        while (IntStream.range(0, enough.length).anyMatch(part -> enough[part] - tooFew[part] > 1)) {
            int[] tried = IntStream.range(0, enough.length)
                    .map(part -> (tooFew[part] + enough[part] + 1) / 2)
                    .toArray();
            List<LimitValue> breaches = likelyBreaches.apply(measure(tried));
            for (int part : IntStream.range(0, enough.length).toArray()) {
                if (tried[part] < enough[part]) {
                    boolean broken = breaches.stream().anyMatch(breach -> isIn(part, breach));
                    (broken ? tooFew : enough)[part] = tried[part];
                }
            }
        }
        return enough;
    }

    /** Each with one step more than the one before: first what each part is likely to need, then the rest in turn. */
    default List<Measure> inSteps(Function<Measure, List<LimitValue>> likelyBreaches) {
        int[] steps = steps();
        int[] needed = steps.length > 1 ? needed(likelyBreaches) : steps;
        int[] taken = new int[steps.length];
        List<Measure> measures = new ArrayList<>();
        for (int part = 0; part < steps.length; part++) {
            while (taken[part] < needed[part]) {
                taken[part]++;
                measures.add(measure(taken));
            }
        }
        while (!Arrays.equals(taken, steps)) {
            for (int part = 0; part < steps.length; part++) {
                if (taken[part] < steps[part]) {
                    taken[part]++;
                    measures.add(measure(taken));
                }
            }
        }
        return measures;
    }
}
