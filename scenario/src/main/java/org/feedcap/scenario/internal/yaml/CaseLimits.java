package org.feedcap.scenario.internal.yaml;

import java.util.Locale;
import org.feedcap.input.BadInputException;
import org.feedcap.scenario.internal.model.Location;

/** The stated limits of a case, far above real use. They turn a slip or a hostile file into a quick refusal. */
public final class CaseLimits {
    public static final int FILE_BYTES = 8_000_000;
    static final int NESTING = 32;
    static final int VALUES = 500_000;
    public static final int DAYS = 36_600;
    public static final int STEPS = 1_000_000_000;
    public static final int HOUSEHOLDS = 100_000;
    public static final int SCENARIOS = 10_000;
    public static final int RUNS = 10_000;
    public static final int DRAWS = 100_000;

    private CaseLimits() {}

    public static BadInputException exceeded(Location at, int limit, String things, String remedy) {
        return at.badInput(String.format(Locale.ROOT, "This is past the limit of %,d %s.", limit, things), remedy);
    }
}
