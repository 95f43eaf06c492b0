package org.feedcap.dss.internal.opendss;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.feedcap.dss.internal.script.ScriptReader.Compiled;

/** Determines the frequency at which a circuit is built. */
final class FrequencyChoice {
    /** From phase to neutral. No 50 Hz supply has these. */
    private static final double[] AMERICAN_V = {120, 277, 347, 2400, 7200, 7620, 7970, 14_400};

    private FrequencyChoice() {}

    static double of(Compiled compiled, FeederOptions options, List<String> notes) {
        double hz = chosen(compiled, options, notes);
        Double siteHz = options.fallbacks().siteHz();
        if (siteHz != null && siteHz != hz) {
            notes.add("The feeder is solved at " + NominalVoltages.plain(hz) + " Hz, but the supply at the site has "
                    + NominalVoltages.plain(siteHz) + " Hz. Check the site, feeder.frequency_hz and limits.voltage.");
        }
        return hz;
    }

    private static double chosen(Compiled compiled, FeederOptions options, List<String> notes) {
        Double givenHz = options.frequencyHz();
        if (givenHz != null) {
            if (compiled.statedHz().orElse(givenHz) != givenHz) {
                notes.add("feeder.frequency_hz replaces the script's "
                        + NominalVoltages.plain(compiled.statedHz().getAsDouble()) + " Hz.");
            }
            return givenHz;
        }
        if (compiled.statedHz().isPresent()) {
            return compiled.statedHz().getAsDouble();
        }
        List<ScriptLoad> loads = LoadReader.read(compiled.script());
        Double siteHz = options.fallbacks().siteHz();
        if (siteHz != null && siteHz == 50 && most(loads, FrequencyChoice::isAmerican)) {
            return assumed(60, "60 Hz is assumed from its American voltages", notes);
        }
        if (siteHz != null) {
            return assumed(siteHz, NominalVoltages.plain(siteHz) + " Hz is assumed from the site", notes);
        }
        return most(loads, FrequencyChoice::isEuropean)
                ? assumed(50, "50 Hz is assumed from its 230 V customers", notes)
                : assumed(60, "OpenDSS's 60 Hz is assumed", notes);
    }

    private static double assumed(double hz, String clause, List<String> notes) {
        notes.add("The script sets no frequency, so " + clause + "; feeder.frequency_hz overrides that.");
        return hz;
    }

    private static boolean most(List<ScriptLoad> loads, Predicate<ScriptLoad> test) {
        return 2 * loads.stream().filter(test).count() > loads.size();
    }

    /** 240 V between two legs is a split phase. */
    private static boolean isAmerican(ScriptLoad load) {
        return (betweenPhases(load) && load.legs().size() == 1 && Math.abs(load.legBaseV() - 240) < 1)
                || Arrays.stream(AMERICAN_V).anyMatch(volts -> Math.abs(toNeutralV(load) / volts - 1) < 0.01);
    }

    /** About 230 V to neutral or 400 V between phases. American 240 V lies between two legs, nodes 1 and 2. */
    private static boolean isEuropean(ScriptLoad load) {
        return toNeutralV(load) > 210 && toNeutralV(load) < 260;
    }

    private static double toNeutralV(ScriptLoad load) {
        return load.legBaseV() / (betweenPhases(load) ? Math.sqrt(3) : 1);
    }

    private static boolean betweenPhases(ScriptLoad load) {
        int to = load.legs().get(0).to();
        return to != 0 && to <= 3;
    }
}
