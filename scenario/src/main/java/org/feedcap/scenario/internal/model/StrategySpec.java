package org.feedcap.scenario.internal.model;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What controls a household's battery. */
public sealed interface StrategySpec {

    /** For tables: the strategy's name, or the FMU's file name. */
    String name();

    Location location();

    ForecastSpec pvForecast();

    ForecastSpec loadForecast();

    ForecastSpec priceForecast();

    /**
     * One of FeedCap's strategies.
     *
     * @param parameters every parameter that the strategy declares, by name, in its declared unit
     * @param holidays the days that a load forecast learns apart from the others
     */
    record BuiltIn(
            String name,
            Map<String, Double> parameters,
            ForecastSpec pvForecast,
            ForecastSpec loadForecast,
            ForecastSpec priceForecast,
            List<LocalDate> holidays,
            Location location)
            implements StrategySpec {

        public BuiltIn {
            parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
            holidays = List.copyOf(holidays);
        }
    }

    /**
     * Someone else's FMU, which stands for the whole household.
     *
     * @param variables by FeedCap's name for them; one that is left out has that name, unit and sign in the FMU too
     * @param parameters start values as written, by the FMU's own names, since only the FMU knows their types
     * @param stepS the FMU's own step; null for the one that it declares
     * @param timeoutS how long one call to it may take
     * @param python a command or an absolute path; null for the one on the path. It is no input file of the case.
     */
    record ImportedFmu(
            Path file,
            Map<String, Variable> variables,
            Map<String, String> parameters,
            @Nullable Double stepS,
            double timeoutS,
            @Nullable String python,
            ForecastSpec pvForecast,
            ForecastSpec loadForecast,
            ForecastSpec priceForecast,
            Location location)
            implements StrategySpec {

        public ImportedFmu {
            variables = Collections.unmodifiableMap(new TreeMap<>(variables));
            parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
        }

        public ImportedFmu withForecasts(ForecastSpec pv, ForecastSpec load) {
            return new ImportedFmu(
                    file, variables, parameters, stepS, timeoutS, python, pv, load, priceForecast, location);
        }

        @Override
        public String name() {
            return String.valueOf(file.getFileName());
        }
    }

    /**
     * A variable of an imported FMU.
     *
     * @param unit its unit there, such as "W"; null if the case does not say
     * @param sign -1 if the FMU counts the other way round, else 1
     */
    record Variable(String name, @Nullable String unit, int sign, Location location) {}
}
