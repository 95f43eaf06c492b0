package org.feedcap.scenario.internal.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One combination of the compared values. It is complete in itself, since {@code compare} may vary any key.
 *
 * @param id unique in its case, and safe as a file name
 * @param settings each compared key with its value here, in the order written
 * @param feeder null in an energy-only study
 * @param weather null for generated weather
 * @param weatherYield null unless the case says how sunny generated weather is
 * @param hosting null if no hosting capacity is asked for
 * @param remedies null if none are asked for
 * @param runs how often to repeat the scenario with new random ownership
 */
public record Scenario(
        String id,
        List<Setting> settings,
        Site site,
        Period period,
        long seed,
        @Nullable FeederSpec feeder,
        @Nullable WeatherFile weather,
        @Nullable WeatherYield weatherYield,
        HouseholdRules householdRules,
        Coordination coordination,
        Tariff tariff,
        LimitsSpec limits,
        @Nullable HostingSpec hosting,
        @Nullable RemedySpec remedies,
        int runs,
        Engine engine,
        Controllers controllers) {

    public Scenario {
        settings = List.copyOf(settings);
    }

    /**
     * One household for each of the feeder's loads, in the same order, under its lower-case name.
     *
     * @throws org.feedcap.input.BadInputException if an entry matches no load, or a household is left incomplete
     */
    public List<HouseholdSpec> households(List<String> loadNames) {
        return householdRules.households(loadNames);
    }

    /** The households of an energy-only study: h1, h2 and so on. */
    public List<HouseholdSpec> households() {
        return householdRules.households(householdRules.countedNames());
    }

    /**
     * A compared key and its value in one scenario.
     *
     * @param text the value on one line, for tables
     * @param value the value as written: a number, a text such as "70%", or a block
     */
    public record Setting(String key, String text, JsonNode value) {}

    /** The power flow to use; {@code AUTO} takes the reduced engine wherever it is valid. */
    public enum Engine {
        AUTO,
        OPENDSS,
        REDUCED
    }

    /** How the built-in strategies are stepped. */
    public enum Controllers {
        IN_PROCESS,
        FMU
    }
}
