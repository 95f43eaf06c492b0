package org.feedcap.profiles.internal.forecasts;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.feedcap.controllers.internal.forecast.Forecast;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.forecast.ForecastUse;
import org.feedcap.controllers.internal.forecast.Holidays;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.controllers.internal.sun.ClearSkyPv;
import org.feedcap.input.internal.Problems;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.scenario.internal.model.ForecastSpec;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.StrategySpec;

/** Makes the surroundings of a study's households, which share clear-sky curves and files. Any thread may use it. */
public final class Forecasts {
    private static final String NOISY =
            "A noisy forecast is the true series with a seeded error. It stands in for a bought forecast"
                    + " only with large errors, such as 'error_now: 45%' and 'error_at_horizon: 60%' for PV.";

    /**
     * A household, or a pool of them, and what will really happen to it.
     *
     * @param name gives it its own noise
     * @param pvKw the power that its steps are fed, after sizing and clipping
     */
    public record Household(
            String name, double pvKwp, Profile pvKw, Profile loadKw, Profile buyPrice, Profile sellPrice) {
        public Profile truth(ForecastQuantity quantity) {
            return switch (quantity) {
                case PV -> pvKw;
                case LOAD -> loadKw;
                case BUY_PRICE -> buyPrice;
                case SELL_PRICE -> sellPrice;
            };
        }
    }

    private final Map<ClearSkyPv.Roof, ClearSkyPv> clearSkies = new ConcurrentHashMap<>();
    private final Consumer<String> notes;
    private final ForecastFiles files;

    /** The same note may be handed over more than once, and from several threads. */
    public Forecasts(Consumer<String> notes) {
        this.notes = notes;
        files = new ForecastFiles(notes);
    }

    /**
     * The surroundings for one run of one household. They are cheap to make, and for one thread at a time.
     *
     * @throws org.feedcap.input.BadInputException if a file of forecasts cannot be used
     */
    public StrategyContext context(StrategySpec.BuiltIn strategy, Period period, long seed, Household household) {
        ForecastUse use = Strategies.named(strategy.name()).orElseThrow().forecasts();
        double horizonS = 3600 * use.horizonH(new Settings(strategy.parameters()));
        Map<ForecastQuantity, Double> horizonsS = new EnumMap<>(ForecastQuantity.class);
        use.quantities().forEach(quantity -> horizonsS.put(quantity, horizonS));
        return context(strategy, use, horizonsS, strategy.holidays(), period, seed, household);
    }

    /** The same for an imported FMU, which says what it takes, and how far ahead. */
    public StrategyContext context(
            StrategySpec.ImportedFmu fmu,
            Map<ForecastQuantity, Double> horizonsS,
            Period period,
            long seed,
            Household household) {
        for (ForecastQuantity quantity : ForecastQuantity.values()) {
            if (!(stated(fmu, quantity) instanceof ForecastSpec.Default)
                    && horizonsS.keySet().stream()
                            .noneMatch(taken -> taken.key().equals(quantity.key()))) {
                notes.accept(fmu.name() + ": It has no inputs for the case's " + quantity.key()
                        + ", which therefore does not reach it.");
            }
        }
        return context(fmu, ForecastUse.NONE, horizonsS, List.of(), period, seed, household);
    }

    private StrategyContext context(
            StrategySpec strategy,
            ForecastUse use,
            Map<ForecastQuantity, Double> horizonsS,
            List<LocalDate> days,
            Period period,
            long seed,
            Household household) {
        Map<ForecastQuantity, Forecast> outside = new EnumMap<>(ForecastQuantity.class);
        Problems problems = new Problems();
        for (Map.Entry<ForecastQuantity, Double> taken : horizonsS.entrySet()) {
            ForecastQuantity quantity = taken.getKey();
            double horizonS = taken.getValue();
            ForecastSpec spec = chosen(strategy, use, quantity);
            problems.attempt(() -> forecast(spec, quantity, period, horizonS, seed, household))
                    .flatMap(forecast -> forecast)
                    .ifPresent(forecast -> outside.put(quantity, forecast));
        }
        problems.throwIfAny();
        Holidays holidays = new Holidays(days.stream()
                .mapToInt(day -> day.getYear() * 10_000 + day.getMonthValue() * 100 + day.getDayOfMonth())
                .toArray());
        return new StrategyContext() {
            @Override
            public ClearSkyPv clearSky(ClearSkyPv.Roof roof) {
                return clearSkies.computeIfAbsent(roof, ClearSkyPv::new);
            }

            @Override
            public Optional<Forecast> forecast(ForecastQuantity quantity) {
                return Optional.ofNullable(outside.get(quantity));
            }

            @Override
            public Holidays holidays(Settings settings) {
                return holidays;
            }
        };
    }

    /** The files read so far, in the order of first use. */
    public List<Path> files() {
        return files.read();
    }

    private static ForecastSpec stated(StrategySpec strategy, ForecastQuantity quantity) {
        return switch (quantity) {
            case PV -> strategy.pvForecast();
            case LOAD -> strategy.loadForecast();
            case BUY_PRICE, SELL_PRICE -> strategy.priceForecast();
        };
    }

    private static ForecastSpec chosen(StrategySpec strategy, ForecastUse use, ForecastQuantity quantity) {
        ForecastSpec stated = stated(strategy, quantity);
        if (!(stated instanceof ForecastSpec.Default)) {
            return stated;
        }
        return switch (use.defaultFor(quantity)) {
            case PERSISTENCE -> new ForecastSpec.Persistence();
            case PERFECT -> new ForecastSpec.Perfect();
            case DAY_AHEAD -> new ForecastSpec.Published();
            case NOISY -> new ForecastSpec.Noisy(ForecastUse.NOISY_ERROR_NOW, ForecastUse.NOISY_ERROR_AT_HORIZON);
        };
    }

    private Optional<Forecast> forecast(
            ForecastSpec spec,
            ForecastQuantity quantity,
            Period period,
            double horizonS,
            long seed,
            Household household) {
        if (spec instanceof ForecastSpec.Persistence) {
            return Optional.empty();
        }
        if (spec instanceof ForecastSpec.Issued issued) {
            Optional<IssuedForecasts> file = files.forecasts(issued, quantity, period, horizonS);
            if (file.isPresent()) {
                return Optional.of(file.get().forPlant(household.pvKwp()));
            }
        }
        Profile truth = household.truth(quantity);
        if (quantity.isPrice() && truth.resolutionS() == 0) {
            // Persistence knows a fixed price exactly, and an FMU then needs no input for it.
            return Optional.empty();
        }
        Forecast perfect = new PerfectForecast(truth, period);
        if (spec instanceof ForecastSpec.Published) {
            return Optional.of(new DayAheadPrices(perfect, period));
        }
        if (spec instanceof ForecastSpec.Noisy noisy) {
            notes.accept(NOISY);
            // All households buy on one market, so they share the error in its prices.
            String subject = quantity.name() + (quantity.isPrice() ? "" : "/" + household.name());
            return Optional.of(new NoisyForecast(perfect, noisy, horizonS, seed, subject));
        }
        return Optional.of(perfect);
    }
}
