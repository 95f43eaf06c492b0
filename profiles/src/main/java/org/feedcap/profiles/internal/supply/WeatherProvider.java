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
    private record Sky(Site site, long seed, Period period, @Nullable WeatherFile file, @Nullable WeatherYield wanted) {
        static Sky of(Scenario scenario) {
            return new Sky(
                    scenario.site(), scenario.seed(), scenario.period(), scenario.weather(), scenario.weatherYield());
        }
    }

    private record Roof(Sky sky, double tiltDeg, double azimuthDeg, PvArray.Side side) {}

    private final Consumer<String> notes;
    private final Set<Path> files = new LinkedHashSet<>();
    private final Map<Object, WeatherRecord> records = new HashMap<>();
    private final Map<Object, AlignedWeather> laid = new HashMap<>();
    private final Map<Object, BadInputException> refusals = new HashMap<>();
    private final Map<Object, GeneratedWeather> generated = new HashMap<>();
    private final Map<Sky, Weather> measured = new HashMap<>();
    private final Map<Roof, PvOutput> plants = new HashMap<>();
    private final Map<Sky, Profile> air = new HashMap<>();
    private final Map<Sky, MeasuredAir> measuredAir = new HashMap<>();

    WeatherProvider(Consumer<String> notes) {
        this.notes = notes;
    }

    PvOutput pv(Scenario scenario, double tiltDeg, double azimuthDeg, PvArray.Side side) {
        Sky sky = Sky.of(scenario);
        return once(sky, () -> plants.computeIfAbsent(new Roof(sky, tiltDeg, azimuthDeg, side), this::plant));
    }

    Profile airC(Scenario scenario) {
        return air.computeIfAbsent(Sky.of(scenario), this::air);
    }

    MeasuredAir measuredAir(Scenario scenario) {
        Sky sky = Sky.of(scenario);
        WeatherFile file = sky.file();
        return file == null ? MeasuredAir.NONE : measuredAir.computeIfAbsent(sky, key -> measuredAir(sky, file));
    }

    List<Path> files() {
        return List.copyOf(files);
    }

    private PvOutput plant(Roof roof) {
        Sky sky = roof.sky();
        WeatherFile file = sky.file();
        if (file == null) {
            notes.accept(sky.wanted() == null ? Profiles.GENERATED_WEATHER : Profiles.GENERATED_TO_YIELD);
            // A yield that is out of reach is refused here, before any simulation.
            generated(sky).day(sky.period().startDate().toEpochDay());
            PvArray array = new PvArray(generated(sky), roof.tiltDeg(), roof.azimuthDeg(), roof.side());
            return new PvOutput(
                    new GeneratedProfile(sky.period(), array::fillKwPerKwp),
                    true,
                    () -> yearlyKwh(array, sky.period()));
        }
        AlignedWeather weather = laid(sky, file);
        Weather minutes = measured.computeIfAbsent(sky, key -> minutes(sky, file, weather));
        PvArray array = new PvArray(minutes, roof.tiltDeg(), roof.azimuthDeg(), roof.side());
        WeatherRecord whole = record(sky, file);
        return new PvOutput(
                new GeneratedProfile(
                        sky.period(), array::fillKwPerKwp, weather.globalWm2().stepS(), false),
                true,
                () -> measuredYearlyKwh(roof, file, whole));
    }

    private Weather minutes(Sky sky, WeatherFile file, AlignedWeather weather) {
        PossibleSunlight.require(record(sky, file), sky.site());
        int stepS = weather.globalWm2().stepS();
        boolean coarse = stepS > Math.max(60, sky.period().stepS());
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
        return new MeasuredWeather(weather, sky.site(), coarse && file.downscale() ? new Clouds(sky.seed()) : null);
    }

    /** Without clouds, which move no energy, and of the calendar year even if the period is shorter. */
    private double measuredYearlyKwh(Roof roof, WeatherFile file, WeatherRecord weather) {
        Sky sky = roof.sky();
        Weather year;
        if (PeriodAlignment.underAYear(weather.globalWm2().trimmed())) {
            note(file, "The weather is shorter than a year, so PV is sized by the yield of generated weather.");
            year = new GeneratedWeather(sky.site(), sky.seed());
        } else {
            year = new MeasuredWeather(
                    wholeYears(sky, file, weather, sky.period().startDate().getYear()), sky.site(), null);
        }
        return yearlyKwh(new PvArray(year, roof.tiltDeg(), roof.azimuthDeg(), roof.side()), sky.period());
    }

    private static double yearlyKwh(PvArray array, Period period) {
        return array.kwhPerKwp(Profiles.newYearEpochS(period, 0), Profiles.newYearEpochS(period, 1));
    }

    private Profile air(Sky sky) {
        Period period = sky.period();
        int steps = (int) ((period.endEpochS() - period.startEpochS() + AIR_STEP_S - 1) / AIR_STEP_S);
        Period tenMinutes = new Period(period.zone(), period.startEpochS(), AIR_STEP_S, steps);
        WeatherFile file = sky.file();
        if (file == null) {
            int spacingS = AIR_SPACING_H * HOUR_S;
            long firstS = Math.floorDiv(period.startEpochS(), spacingS) * spacingS;
            int count = (steps / 6 + LOOK_AHEAD_HOURS) / AIR_SPACING_H + 3;
            return new InterpolatedProfile(
                    tenMinutes, firstS, spacingS, generated(sky).sampleAirC(firstS / HOUR_S, AIR_SPACING_H, count));
        }
        AlignedSeries airC = laid(sky, file).airC();
        if (airC == null) {
            noteNoAir(file);
            return new ConstantProfile(MeasuredWeather.UNKNOWN_AIR_C);
        }
        return new HeldProfile(tenMinutes, airC.startEpochS(), new RepeatingValues(airC.values(), airC.stepS()));
    }

    private MeasuredAir measuredAir(Sky sky, WeatherFile file) {
        AlignedSeries inPeriod = laid(sky, file).airC();
        if (inPeriod == null) {
            note(file, "The file has no air temperature, so heating and cooling follow generated air.");
            return MeasuredAir.NONE;
        }
        WeatherRecord weather = record(sky, file);
        if (PeriodAlignment.underAYear(weather.globalWm2().trimmed())) {
            note(
                    file,
                    "The weather is shorter than a year, so heating and cooling are sized to give 'annual_kwh' in a"
                            + " year of generated weather.");
            return new MeasuredAir(inPeriod, null);
        }
        LocalDate lastDay = sky.period().startDate().plusDays(sky.period().days() - 1L);
        return new MeasuredAir(
                inPeriod, wholeYears(sky, file, weather, lastDay.getYear()).airC());
    }

    /** From the first day of the period's first year. */
    private static AlignedWeather wholeYears(Sky sky, WeatherFile file, WeatherRecord weather, int lastYear) {
        LocalDate newYear = sky.period().startDate().withDayOfYear(1);
        int days = (int) ChronoUnit.DAYS.between(newYear, LocalDate.of(lastYear + 1, 1, 1));
        Period period = Period.of(sky.period().zone(), newYear, days, HOUR_S);
        return AlignedWeather.of(weather, file, Gaps.REPEAT, sun(sky), period, note -> {});
    }

    private GeneratedWeather generated(Sky sky) {
        WeatherYield wanted = sky.wanted();
        return generated.computeIfAbsent(
                Arrays.asList(sky.site(), sky.seed(), wanted),
                key -> wanted == null
                        ? new GeneratedWeather(sky.site(), sky.seed())
                        : new GeneratedWeather(sky.site(), sky.seed(), wanted));
    }

    private AlignedWeather laid(Sky sky, WeatherFile file) {
        List<Object> key = List.of(sky.site(), sky.period(), file);
        return once(
                key,
                () -> laid.computeIfAbsent(
                        key,
                        unused -> AlignedWeather.of(
                                record(sky, file), file, file.gaps(), sun(sky), sky.period(), notes)));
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

    private WeatherRecord record(Sky sky, WeatherFile file) {
        files.add(file.file());
        return records.computeIfAbsent(List.of(sky.site(), file), key -> {
            WeatherRecord weather = WeatherFiles.read(file, sky.site().zone(), note -> note(file, note));
            WeatherWarnings.of(weather, sky.site()).forEach(doubt -> note(file, doubt));
            return weather;
        });
    }

    private static Sun sun(Sky sky) {
        return new Sun(sky.site().latitudeDeg(), sky.site().longitudeDeg());
    }

    private void noteNoAir(WeatherFile file) {
        note(file, "The file has no air temperature, so modules and transformers stand in air of 20 \u00b0C.");
    }

    private void note(WeatherFile file, String sentence) {
        notes.accept(file.file() + ": " + sentence);
    }
}
