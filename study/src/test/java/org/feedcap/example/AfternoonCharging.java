package org.feedcap.example;

import java.nio.file.Path;
import java.util.Locale;
import org.feedcap.study.FeedCap;
import org.feedcap.study.Results;
import org.feedcap.study.SteppedFeeder;

/** Adds a strategy, compares it with one of FeedCap's, and steps the feeder by hand. Arguments: a case and a folder. */
public final class AfternoonCharging {
    private AfternoonCharging() {}

    public static void main(String[] arguments) {
        // Before 10:00 UTC, store only what the cap would cut. Cover any deficit at once.
        FeedCap.addStrategy("afternoon", () -> now -> {
            boolean morning = now.epochS() % 86_400 < 10 * 3600;
            return morning && now.surplusKw() > 0 ? Math.max(0, now.surplusKw() - now.capKw()) : now.surplusKw();
        });

        FeedCap june = FeedCap.of(Path.of(arguments[0]))
                .with("period.start", "2023-06-01")
                .with("period.days", "7")
                .with("hosting", "none")
                .with("compare", "{strategy: [self-consumption, afternoon], feed_in_cap: [50%]}");
        Results results = june.run(Path.of(arguments[1]));
        for (String scenario : results.scenarios()) {
            double curtailedKwh = results.number(scenario, "energy.curtailed_kwh");
            System.out.printf(
                    Locale.ROOT, "%s curtails %.0f kWh%n", results.text(scenario, "settings.strategy"), curtailedKwh);
        }

        try (SteppedFeeder feeder = june.openFeeder()) {
            feeder.households().forEach(household -> feeder.setPower(household, -4, 0));
            if (feeder.solve()) {
                System.out.printf(
                        Locale.ROOT, "4 kW from each home load the transformer to %.0f %%%n", feeder.transformerPct());
            }
        }
    }
}
