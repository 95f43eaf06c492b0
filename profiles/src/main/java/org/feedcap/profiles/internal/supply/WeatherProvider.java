package org.feedcap.profiles.internal.supply;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.feedcap.controllers.internal.sun.Sun;
import org.feedcap.input.BadInputException;
import org.feedcap.profiles.internal.downscaling.AlignedWeather;
import org.feedcap.profiles.internal.downscaling.MeasuredWeather;
import org.feedcap.profiles.internal.generated.Clouds;
import org.feedcap.profiles.internal.generated.GeneratedWeather;
import org.feedcap.profiles.internal.generated.MeasuredAir;
import org.feedcap.profiles.internal.series.AlignedSeries;
import org.feedcap.profiles.internal.series.PeriodAlignment;
import org.feedcap.profiles.internal.series.SeriesText;
import org.feedcap.profiles.internal.weather.PvArray;
import org.feedcap.profiles.internal.weather.Weather;
import org.feedcap.profiles.internal.weatherfiles.PossibleSunlight;
import org.feedcap.profiles.internal.weatherfiles.WeatherFiles;
import org.feedcap.profiles.internal.weatherfiles.WeatherRecord;
import org.feedcap.profiles.internal.weatherfiles.WeatherWarnings;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.model.SeriesFile.Gaps;
import org.feedcap.scenario.internal.model.Site;
import org.feedcap.scenario.internal.model.WeatherFile;
import org.feedcap.scenario.internal.model.WeatherYield;
import org.jspecify.annotations.Nullable;

/** The weather of a study's scenarios, from a file or generated, and what follows from it. For one thread at a time. */
final class WeatherProvider {
    private static final int AIR_STEP_S = 600;
    private static final int HOUR_S = 3600;
    private static final int LOOK_AHEAD_HOURS = 72;

    /** The generated day has no finer course than this, and a transformer's oil is as slow. */
    private static final int AIR_SPACING_H = 3;

    /** All that the weather depends on. */
    private record WeatherKey(
            Site site, long seed, Period period, @Nullable WeatherFile file, @Nullable WeatherYield wanted) {
        static WeatherKey of(Scenario scenario) {
            return new WeatherKey(
                    scenario.site(), scenario.seed(), scenario.period(), scenario.weather(), scenario.weatherYield());
        }
    }

    private record Roof(WeatherKey weatherKey, double tiltDeg, double azimuthDeg, PvArray.Side side) {}

    private final Consumer<String> notes;
    private final Set<Path> files = new LinkedHashSet<>();
    private final Map<Object, WeatherRecord> records = new HashMap<>();
    private final Map<Object, AlignedWeather> laid = new HashMap<>();
    private final Map<Object, BadInputException> refusals = new HashMap<>();
    private final Map<Object, GeneratedWeather> generated = new HashMap<>();
    private final Map<WeatherKey, Weather> measured = new HashMap<>();
    private final Map<Roof, PvOutput> plants = new HashMap<>();
    private final Map<WeatherKey, Profile> air = new HashMap<>();
    private final Map<WeatherKey, MeasuredAir> measuredAir = new HashMap<>();

    WeatherProvider(Consumer<String> notes) {
        this.notes = notes;
    }

    PvOutput pv(Scenario scenario, double tiltDeg, double azimuthDeg, PvArray.Side side) {
        WeatherKey weatherKey = WeatherKey.of(scenario);
        return once(
                weatherKey, () -> plants.computeIfAbsent(new Roof(weatherKey, tiltDeg, azimuthDeg, side), this::plant));
    }

    Profile airC(Scenario scenario) {
        return air.computeIfAbsent(WeatherKey.of(scenario), this::air);
    }

    MeasuredAir measuredAir(Scenario scenario) {
        WeatherKey weatherKey = WeatherKey.of(scenario);
        WeatherFile file = weatherKey.file();
        return file == null
                ? MeasuredAir.NONE
                : measuredAir.computeIfAbsent(weatherKey, key -> measuredAir(weatherKey, file));
    }

    List<Path> files() {
        return List.copyOf(files);
    }

    private PvOutput plant(Roof roof) {
        WeatherKey weatherKey = roof.weatherKey();
        WeatherFile file = weatherKey.file();
        if (file == null) {
            notes.accept(weatherKey.wanted() == null ? Profiles.GENERATED_WEATHER : Profiles.GENERATED_TO_YIELD);
            // A yield that is out of reach is refused here, before any simulation.
            generated(weatherKey).day(weatherKey.period().startDate().toEpochDay());
            PvArray array = new PvArray(generated(weatherKey), roof.tiltDeg(), roof.azimuthDeg(), roof.side());
            return new PvOutput(
                    new GeneratedProfile(weatherKey.period(), array::fillKwPerKwp),
                    true,
                    () -> yearlyKwh(array, weatherKey.period()));
        }
        AlignedWeather weather = laid(weatherKey, file);
        Weather minutes = measured.computeIfAbsent(weatherKey, key -> minutes(weatherKey, file, weather));
        PvArray array = new PvArray(minutes, roof.tiltDeg(), roof.azimuthDeg(), roof.side());
        WeatherRecord whole = record(weatherKey, file);
        return new PvOutput(
                new GeneratedProfile(
                        weatherKey.period(),
                        array::fillKwPerKwp,
                        weather.globalWm2().stepS(),
                        false),
                true,
                () -> measuredYearlyKwh(roof, file, whole));
    }

    private Weather minutes(WeatherKey weatherKey, WeatherFile file, AlignedWeather weather) {
        PossibleSunlight.require(record(weatherKey, file), weatherKey.site());
        int stepS = weather.globalWm2().stepS();
        boolean coarse = stepS > Math.max(60, weatherKey.period().stepS());
        String steps =
                "The weather has steps of " + SeriesText.duration(stepS) + ", which hide the peaks that a cap cuts";
        if (coarse) {
            note(
                    file,
                    file.downscale()
                            ? steps + ". It is downscaled with seeded clouds, and each step keeps its energy."
                            : steps + "; with 'downscale: false', curtailment comes out too low.");
        }
        if (weather.diffuseWm2() == null && weather.directNormalWm2() == null) {
            note(file, "Global light is split into direct and diffuse by the model of Erbs.");
        }
        if (weather.airC() == null) {
            noteNoAir(file);
        }
        return new MeasuredWeather(
                weather, weatherKey.site(), coarse && file.downscale() ? new Clouds(weatherKey.seed()) : null);
    }

    /** Without clouds, which move no energy, and of the calendar year even if the period is shorter. */
    private double measuredYearlyKwh(Roof roof, WeatherFile file, WeatherRecord weather) {
        WeatherKey weatherKey = roof.weatherKey();
        Weather year;
        if (PeriodAlignment.underAYear(weather.globalWm2().trimmed())) {
            note(file, "The weather is shorter than a year, so PV is sized by the yield of generated weather.");
            year = new GeneratedWeather(weatherKey.site(), weatherKey.seed());
        } else {
            year = new MeasuredWeather(
                    wholeYears(
                            weatherKey,
                            file,
                            weather,
                            weatherKey.period().startDate().getYear()),
                    weatherKey.site(),
                    null);
        }
        return yearlyKwh(new PvArray(year, roof.tiltDeg(), roof.azimuthDeg(), roof.side()), weatherKey.period());
    }

    private static double yearlyKwh(PvArray array, Period period) {
        return array.kwhPerKwp(Profiles.newYearEpochS(period, 0), Profiles.newYearEpochS(period, 1));
    }

    private Profile air(WeatherKey weatherKey) {
        Period period = weatherKey.period();
        int steps = (int) ((period.endEpochS() - period.startEpochS() + AIR_STEP_S - 1) / AIR_STEP_S);
        Period tenMinutes = new Period(period.zone(), period.startEpochS(), AIR_STEP_S, steps);
        WeatherFile file = weatherKey.file();
        if (file == null) {
            int spacingS = AIR_SPACING_H * HOUR_S;
            long firstS = Math.floorDiv(period.startEpochS(), spacingS) * spacingS;
            int count = (steps / 6 + LOOK_AHEAD_HOURS) / AIR_SPACING_H + 3;
            return new InterpolatedProfile(
                    tenMinutes,
                    firstS,
                    spacingS,
                    generated(weatherKey).sampleAirC(firstS / HOUR_S, AIR_SPACING_H, count));
        }
        AlignedSeries airC = laid(weatherKey, file).airC();
        if (airC == null) {
            noteNoAir(file);
            return new ConstantProfile(MeasuredWeather.UNKNOWN_AIR_C);
        }
        return new HeldProfile(tenMinutes, airC.startEpochS(), new RepeatingValues(airC.values(), airC.stepS()));
    }

    private MeasuredAir measuredAir(WeatherKey weatherKey, WeatherFile file) {
        AlignedSeries inPeriod = laid(weatherKey, file).airC();
        if (inPeriod == null) {
            note(file, "The file has no air temperature, so heating and cooling follow generated air.");
            return MeasuredAir.NONE;
        }
        WeatherRecord weather = record(weatherKey, file);
        if (PeriodAlignment.underAYear(weather.globalWm2().trimmed())) {
            note(
                    file,
                    "The weather is shorter than a year, so heating and cooling are sized to give 'annual_kwh' in a"
                            + " year of generated weather.");
            return new MeasuredAir(inPeriod, null);
        }
        LocalDate lastDay =
                weatherKey.period().startDate().plusDays(weatherKey.period().days() - 1L);
        return new MeasuredAir(
                inPeriod,
                wholeYears(weatherKey, file, weather, lastDay.getYear()).airC());
    }

    /** From the first day of the period's first year. */
    private static AlignedWeather wholeYears(
            WeatherKey weatherKey, WeatherFile file, WeatherRecord weather, int lastYear) {
        LocalDate newYear = weatherKey.period().startDate().withDayOfYear(1);
        int days = (int) ChronoUnit.DAYS.between(newYear, LocalDate.of(lastYear + 1, 1, 1));
        Period period = Period.of(weatherKey.period().zone(), newYear, days, HOUR_S);
        return AlignedWeather.of(weather, file, Gaps.REPEAT, sun(weatherKey), period, note -> {});
    }

    private GeneratedWeather generated(WeatherKey weatherKey) {
        WeatherYield wanted = weatherKey.wanted();
        return generated.computeIfAbsent(
                Arrays.asList(weatherKey.site(), weatherKey.seed(), wanted),
                key -> wanted == null
                        ? new GeneratedWeather(weatherKey.site(), weatherKey.seed())
                        : new GeneratedWeather(weatherKey.site(), weatherKey.seed(), wanted));
    }

    private AlignedWeather laid(WeatherKey weatherKey, WeatherFile file) {
        List<Object> key = List.of(weatherKey.site(), weatherKey.period(), file);
        return once(
                key,
                () -> laid.computeIfAbsent(
                        key,
                        unused -> AlignedWeather.of(
                                record(weatherKey, file),
                                file,
                                file.gaps(),
                                sun(weatherKey),
                                weatherKey.period(),
                                notes)));
    }

    /** Remembers refusals, or faulty weather would be worked out again for every household. */
    private <T> T once(Object key, Supplier<T> work) {
        BadInputException refusal = refusals.get(key);
        if (refusal != null) {
            throw refusal;
        }
        try {
            return work.get();
        } catch (BadInputException e) {
            refusals.put(key, e);
            throw e;
        }
    }

    private WeatherRecord record(WeatherKey weatherKey, WeatherFile file) {
        files.add(file.file());
        return records.computeIfAbsent(List.of(weatherKey.site(), file), key -> {
            WeatherRecord weather = WeatherFiles.read(file, weatherKey.site().zone(), note -> note(file, note));
            WeatherWarnings.of(weather, weatherKey.site()).forEach(warning -> note(file, warning));
            return weather;
        });
    }

    private static Sun sun(WeatherKey weatherKey) {
        return new Sun(weatherKey.site().latitudeDeg(), weatherKey.site().longitudeDeg());
    }

    private void noteNoAir(WeatherFile file) {
        note(file, "The file has no air temperature, so modules and transformers stand in air of 20 \u00b0C.");
    }

    private void note(WeatherFile file, String sentence) {
        notes.accept(file.file() + ": " + sentence);
    }
}
