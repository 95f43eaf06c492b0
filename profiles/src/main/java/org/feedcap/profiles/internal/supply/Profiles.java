package org.feedcap.profiles.internal.supply;

import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.feedcap.controllers.internal.sun.Sun;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.profiles.internal.downscaling.CloudedPv;
import org.feedcap.profiles.internal.generated.Clouds;
import org.feedcap.profiles.internal.generated.GeneratedDemand;
import org.feedcap.profiles.internal.generated.MeasuredAir;
import org.feedcap.profiles.internal.generated.SiteConditions;
import org.feedcap.profiles.internal.series.AlignedSeries;
import org.feedcap.profiles.internal.series.DaylightCheck;
import org.feedcap.profiles.internal.series.MagnitudeCheck;
import org.feedcap.profiles.internal.series.RawSeries;
import org.feedcap.profiles.internal.series.SeriesQuantity;
import org.feedcap.profiles.internal.series.SeriesReader;
import org.feedcap.profiles.internal.series.SeriesText;
import org.feedcap.profiles.internal.weather.PvArray;
import org.feedcap.scenario.internal.model.BatterySpec;
import org.feedcap.scenario.internal.model.DemandSpec;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.PvSpec;
import org.feedcap.scenario.internal.model.RoofFace;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.Site;
import org.feedcap.scenario.internal.model.Tariff;

/**
 * The inputs of one study. The same input gives the same {@link Profile} instance, whichever scenario asks, so a
 * simulation fills each only once per block. A file that cannot be used throws {@link BadInputException}.
 */
public final class Profiles {
    private static final int YEAR_DAYS = 365;
    private static final String GENERATED = "generated";
    public static final String GENERATED_DEMAND = "Demand is generated, not measured, where the case names no file.";
    public static final String GENERATED_WEATHER =
            "PV rests on generated weather that is typical of the site's latitude, not measured there. At 13 sites, its"
                    + " yearly yield was off by -17 to +20 %, and in a desert by more; 'weather.yield_kwh_per_kwp'"
                    + " or a weather file removes that"
                    + " error.";
    public static final String GENERATED_TO_YIELD =
            "PV rests on generated weather with the yearly yield that the case gives; its seasons and days are"
                    + " not measured.";

    private record SiteKey(Site site, long seed) {}

    private record DemandKey(
            SiteKey place, Period period, String name, DemandSpec.Type type, double annualKwh, MeasuredAir air) {}

    private record Clouded(AlignedSeries series, SiteKey place, double tiltDeg, double azimuthDeg) {}

    private record Rescaled(AlignedSeries series, OptionalDouble annualKwh) {}

    private record Shape(Period period, DoubleBuffer values, int intervalS) {}

    private final Set<String> notes = Collections.synchronizedSet(new LinkedHashSet<>());
    private final SeriesReader reader = new SeriesReader(notes::add);
    private final Map<Object, SiteConditions> neighbourhoods = new HashMap<>();
    private final WeatherProvider weatherProvider = new WeatherProvider(notes::add);
    private final Map<Object, Demand> demands = new HashMap<>();
    private final Map<Object, PvOutput> plants = new HashMap<>();
    private final Set<List<Object>> plausible = new HashSet<>();
    private final Map<Object, Profile> others = new HashMap<>();

    /** For the script's own loads, use {@link #constant} or {@link #repeating} instead. */
    public synchronized Demand demand(Scenario scenario, HouseholdSpec customer) {
        if (customer.demand() instanceof DemandSpec.Generated spec) {
            notes.add(GENERATED_DEMAND);
            MeasuredAir air = GeneratedDemand.followsTheAir(spec.type())
                    ? weatherProvider.measuredAir(scenario)
                    : MeasuredAir.NONE;
            DemandKey household = new DemandKey(
                    place(scenario), scenario.period(), customer.name(), spec.type(), spec.annualKwh(), air);
            return demands.computeIfAbsent(household, key -> generatedDemand(household));
        }
        if (customer.demand() instanceof DemandSpec.Measured spec) {
            AlignedSeries series = reader.read(spec.series(), SeriesQuantity.DEMAND, scenario.period());
            if (spec.annualKwh().isEmpty()) {
                MagnitudeCheck.requireDemand(series, customer.name());
            }
            if (spec.annualKwh().orElse(0) > 0 || sizedByDemand(customer)) {
                noteIfUnderAYear(series, spec.series());
            }
            return demands.computeIfAbsent(
                    new Rescaled(series, spec.annualKwh()), key -> measuredDemand(scenario.period(), series, spec));
        }
        throw new IllegalArgumentException("The demand of " + customer.name() + " is the feeder's to give");
    }

    /** Plants with one orientation, or one measured column, share an instance whatever their size. */
    public synchronized PvOutput pv(Scenario scenario, PvSpec pv) {
        return pv(scenario, pv, PvArray.Side.AC);
    }

    /** The side matters for PV that is made from weather; a measured series is taken as it is. */
    public synchronized PvOutput pv(Scenario scenario, PvSpec pv, PvArray.Side side) {
        SeriesFile file = pv.series();
        if (file == null && !pv.roofs().isEmpty()) {
            return onRoofs(scenario, pv.roofs(), side);
        }
        if (file == null) {
            return weatherProvider.pv(scenario, pv.tiltDeg(), pv.azimuthDeg(), side);
        }
        AlignedSeries series = reader.read(file, SeriesQuantity.PV, scenario.period());
        double seriesKwp = series.perKwp() ? 1 : pv.seriesKwp();
        List<Object> plant = List.of(series, seriesKwp, scenario.site());
        if (seriesKwp > 0 && !plausible.contains(plant)) {
            MagnitudeCheck.requireYield(series, seriesKwp, sun(scenario));
            plausible.add(plant);
        }
        if (pv.size() instanceof PvSpec.Size.YieldToDemand) {
            noteIfUnderAYear(series, file);
        }
        PvOutput measured = plants.computeIfAbsent(series, key -> measuredPv(scenario, series));
        if (!file.downscale()
                || series.stepS() <= Math.max(60, scenario.period().stepS())) {
            return measured;
        }
        notes.add(file.pattern() + ": PV is downscaled from steps of " + SeriesText.duration(series.stepS())
                + " with seeded clouds, and each step keeps its energy.");
        Clouded clouded = new Clouded(series, place(scenario), pv.tiltDeg(), pv.azimuthDeg());
        return plants.computeIfAbsent(clouded, key -> cloudedPv(scenario.period(), clouded));
    }

    /** The file and column of a plant's output, or "generated" where it is made from weather. */
    public synchronized String pvSeries(Scenario scenario, PvSpec pv) {
        SeriesFile file = pv.series();
        return file == null
                ? GENERATED
                : reader.read(file, SeriesQuantity.PV, scenario.period()).origin();
    }

    /** The same instance for all that read the same column in the same way. */
    public synchronized AlignedSeries laid(Scenario scenario, SeriesFile file, SeriesQuantity quantity) {
        return reader.read(file, quantity, scenario.period());
    }

    /** A series as its file has it. */
    public synchronized RawSeries metered(Scenario scenario, SeriesFile file, SeriesQuantity quantity) {
        return reader.metered(file, quantity, scenario.period().zone());
    }

    /** From the weather file, or else generated; in steps of 10 minutes from the period's start, whatever its step. */
    public synchronized Profile airC(Scenario scenario) {
        return weatherProvider.airC(scenario);
    }

    /** Per kWh. */
    public synchronized Profile price(Scenario scenario, Tariff.Price price) {
        if (price instanceof Tariff.Price.Series series) {
            AlignedSeries read = laid(scenario, series.series(), SeriesQuantity.PRICE);
            return others.computeIfAbsent(
                    List.of(read, series.factor(), series.plus()),
                    key -> PriceCells.of(read, series.factor(), series.plus()).over(scenario.period()));
        }
        return constant(((Tariff.Price.Fixed) price).perKwh());
    }

    /** What a kWh of export earns. */
    public synchronized Profile sellPrice(Scenario scenario) {
        Tariff.Price sell = scenario.tariff().sell();
        Profile paid = price(scenario, sell);
        SeriesFile file = scenario.tariff().unpaidWhenNegative();
        if (file == null) {
            return paid;
        }
        AlignedSeries market = laid(scenario, file, SeriesQuantity.PRICE);
        PriceCells prices = sell instanceof Tariff.Price.Series series
                ? PriceCells.of(laid(scenario, series.series(), SeriesQuantity.PRICE), series.factor(), series.plus())
                : PriceCells.of(market, 0, ((Tariff.Price.Fixed) sell).perKwh());
        return others.computeIfAbsent(
                List.of(paid, market),
                key -> prices.unpaidWhenNegative(PriceCells.of(market, 1, 0)).over(scenario.period()));
    }

    public synchronized Profile sourceVoltagePu(Scenario scenario, SeriesFile series) {
        return measured(scenario.period(), series, SeriesQuantity.SOURCE_VOLTAGE);
    }

    /** In kW, or as a share of the kWp. */
    public synchronized ExportLimitProfile exportLimit(Scenario scenario, SeriesFile series) {
        return new ExportLimitProfile(
                measured(scenario.period(), series, SeriesQuantity.EXPORT_LIMIT),
                laid(scenario, series, SeriesQuantity.EXPORT_LIMIT).perKwp());
    }

    public synchronized Profile constant(double value) {
        return others.computeIfAbsent(value, key -> new ConstantProfile(value));
    }

    /**
     * A load shape that starts over after its last value. One of a year or more begins on 1 January of the period's
     * first year, a shorter one with the period.
     */
    public synchronized Profile repeating(Period period, double[] values, int intervalS) {
        if (values.length == 0 || intervalS <= 0) {
            throw new IllegalArgumentException("A shape needs at least one value and a positive interval");
        }
        double[] kept = values.clone();
        boolean yearly = Duration.ofSeconds((long) kept.length * intervalS).toDays() >= YEAR_DAYS;
        long startEpochS = yearly ? newYearEpochS(period, 0) : period.startEpochS();
        return others.computeIfAbsent(
                new Shape(period, DoubleBuffer.wrap(kept), intervalS),
                key -> new HeldProfile(period, startEpochS, new RepeatingValues(kept, intervalS)));
    }

    /** What had to be assumed so far, each once, for the user to see. */
    public synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    /** The files read so far, in the order of first use. */
    public synchronized List<Path> files() {
        return Stream.concat(reader.files().stream(), weatherProvider.files().stream())
                .distinct()
                .toList();
    }

    private PvOutput onRoofs(Scenario scenario, List<RoofFace> roofs, PvArray.Side side) {
        List<PvOutput> faces = roofs.stream()
                .map(roof -> weatherProvider.pv(scenario, roof.tiltDeg(), roof.azimuthDeg(), side))
                .toList();
        return plants.computeIfAbsent(List.of(roofs, faces), key -> PvOutput.of(roofs, faces));
    }

    private Demand generatedDemand(DemandKey household) {
        SiteConditions around = neighbourhoods.computeIfAbsent(
                List.of(household.place(), household.air()),
                key -> new SiteConditions(
                        household.place().site(), household.place().seed(), household.air()));
        GeneratedDemand demand = new GeneratedDemand(around, household.name(), household.type(), household.annualKwh());
        return new Demand(new GeneratedProfile(household.period(), demand::fillKw), household.annualKwh(), GENERATED);
    }

    private PvOutput measuredPv(Scenario scenario, AlignedSeries series) {
        new DaylightCheck(series.upTo(scenario.period().endEpochS()))
                .warnings(sun(scenario), DaylightCheck.PV_MINUTES)
                .forEach(warning -> notes.add(series.file() + ": Column " + series.label() + " " + warning));
        return new PvOutput(held(scenario.period(), series), series.perKwp(), series::annualKwh);
    }

    private static PvOutput cloudedPv(Period period, Clouded plant) {
        AlignedSeries series = plant.series();
        Clouds clouds = new Clouds(plant.place().seed());
        CloudedPv minutes = new CloudedPv(series, plant.place().site(), plant.tiltDeg(), plant.azimuthDeg(), clouds);
        return new PvOutput(
                new GeneratedProfile(period, minutes::fill, series.stepS(), false), series.perKwp(), series::annualKwh);
    }

    private static Demand measuredDemand(Period period, AlignedSeries series, DemandSpec.Measured spec) {
        if (spec.annualKwh().isEmpty()) {
            return new Demand(held(period, series), series.annualKwh(), series.origin());
        }
        double annualKwh = spec.annualKwh().getAsDouble();
        if (series.annualKwh() <= 0 && annualKwh > 0) {
            throw new BadInputException(new Problem(
                    series.file().toString(),
                    0,
                    "Column " + series.label() + " holds no energy, so annual_kwh cannot rescale it.",
                    "Name another column, or set 'annual_kwh: 0' if the household does stand empty."));
        }
        double factor = annualKwh > 0 ? annualKwh / series.annualKwh() : 0;
        double[] scaled = Arrays.stream(series.values()).map(kw -> kw * factor).toArray();
        return new Demand(
                new HeldProfile(period, series.startEpochS(), new RepeatingValues(scaled, series.stepS())),
                annualKwh,
                series.origin());
    }

    private Profile measured(Period period, SeriesFile file, SeriesQuantity quantity) {
        AlignedSeries series = reader.read(file, quantity, period);
        return others.computeIfAbsent(series, key -> held(period, series));
    }

    private static Profile held(Period period, AlignedSeries series) {
        return new HeldProfile(period, series.startEpochS(), new RepeatingValues(series.values(), series.stepS()));
    }

    private void noteIfUnderAYear(AlignedSeries series, SeriesFile file) {
        if (series.underAYear()) {
            notes.add(file.pattern() + ": The series is shorter than a year, so its yearly energy is worked out from"
                    + " its mean power.");
        }
    }

    private static boolean sizedByDemand(HouseholdSpec customer) {
        PvSpec pv = customer.pv();
        BatterySpec battery = customer.battery();
        return (pv != null && !(pv.size() instanceof PvSpec.Size.Kwp))
                || (battery != null && battery.size() instanceof BatterySpec.Size.KwhPerMwh);
    }

    static long newYearEpochS(Period period, int yearsLater) {
        return period.startDate()
                .withDayOfYear(1)
                .plusYears(yearsLater)
                .atStartOfDay(period.zone())
                .toEpochSecond();
    }

    private static Sun sun(Scenario scenario) {
        return new Sun(scenario.site().latitudeDeg(), scenario.site().longitudeDeg());
    }

    private static SiteKey place(Scenario scenario) {
        return new SiteKey(scenario.site(), scenario.seed());
    }
}
