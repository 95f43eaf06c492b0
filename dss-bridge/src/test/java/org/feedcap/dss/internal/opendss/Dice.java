package org.feedcap.dss.internal.opendss;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded choices, as text for a script. */
final class Dice {
    private final SplittableRandom random;

    Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    boolean percent(int chance) {
        return random.nextInt(100) < chance;
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    String oneOf(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** One of the choices, or else nothing. */
    String maybe(int chance, String... choices) {
        return percent(chance) ? oneOf(choices) : "";
    }

    String number(double least, double most) {
        return String.format(Locale.ROOT, "%.3f", random.nextDouble(least, most));
    }

    String numbers(int count, double least, double most) {
        return IntStream.range(0, count).mapToObj(each -> number(least, most)).collect(Collectors.joining(" "));
    }
}
