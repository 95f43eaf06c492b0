package org.feedcap.simulation.internal.population;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.Problems;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.ScriptDemand;
import org.feedcap.profiles.internal.supply.Demand;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.profiles.internal.supply.Profiles;
import org.feedcap.profiles.internal.supply.PvOutput;
import org.feedcap.profiles.internal.supply.SumProfile;
import org.feedcap.profiles.internal.weather.PvArray;
import org.feedcap.scenario.internal.model.BatterySpec;
import org.feedcap.scenario.internal.model.Coordination;
import org.feedcap.scenario.internal.model.DemandSpec;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.scenario.internal.model.HouseholdRules;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.InverterSpec;
import org.feedcap.scenario.internal.model.LoadGroup;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.PvSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.jspecify.annotations.Nullable;

/** Finds the profiles of a study's households. */
public final class PopulationBuilder {
    private static final int HOURS_PER_YEAR = 8760;

    private record Span(Profile profile, Period period) {}

    private final Profiles profiles;
    private final Consumer<String> notes;
    private final Map<Span, Double> peaks = new HashMap<>();
    private final Map<List<Household.Load>, Household.Load> sums = new HashMap<>();

    public PopulationBuilder(Profiles profiles, Consumer<String> notes) {
        this.profiles = profiles;
        this.notes = notes;
    }

    /**
     * The households of one run of a scenario, counted from 0.
     *
     * @param feeder null in an energy-only study
     * @param added how many of its customers are connections added for requests. They follow the script's.
     */
    public Population build(Scenario scenario, int run, @Nullable Feeder feeder, int added) {
        Problems problems = new Problems();
        List<HouseholdSpec> households = households(scenario, feeder, added, problems, notes);
        Map<String, Customer> customers = new HashMap<>();
        if (feeder != null) {
            feeder.customers().forEach(customer -> customers.put(customer.name(), customer));
        }
        Ownership owners = Ownership.draw(households, scenario.seed(), run);
        // All PV of a pool passes through the inverter of its battery.
        boolean dcPool = scenario.coordination().mode() != Coordination.Mode.INDIVIDUAL
                && households.stream().anyMatch(household -> ownsDcBattery(household, owners));
        PvSpec usualPv = scenario.hosting() != null && scenario.hosting().method() == HostingSpec.Method.HEADROOM
                ? usualPv(scenario, households)
                : null;
        Problems ofSeries = new Problems();
        List<HouseholdTemplate> templates = new ArrayList<>();
        for (HouseholdSpec household : households) {
            Customer customer = customers.get(household.name());
            PvArray.Side side = dcPool || ownsDcBattery(household, owners) ? PvArray.Side.DC : PvArray.Side.AC;
            ofSeries.attempt(() -> templates.add(template(scenario, run, household, customer, owners, side, usualPv)));
        }
        problems.addAll(ofSeries);
        problems.throwIfAny();
        for (int i = 0; i < added; i++) {
            String name = Objects.requireNonNull(feeder)
                    .customers()
                    .get(templates.size())
                    .name();
            templates.add(vacantConnection(scenario, name, Objects.requireNonNull(usualPv)));
        }
        return new Population(templates, added);
    }

    /**
     * The plant that is tried where the case describes none. Without a weather file, only a measured plant has the same
     * sunny hours as the other measured ones.
     */
    private static PvSpec usualPv(Scenario scenario, List<HouseholdSpec> households) {
        List<PvSpec> plants = households.stream()
                .flatMap(household -> Stream.ofNullable(household.pv()))
                .toList();
        PvSpec measured = plants.stream()
                .filter(pv -> pv.series() != null && scenario.weather() == null)
                .findFirst()
                .orElse(null);
        PvSpec usual = PvSpec.unbuilt(scenario.site().latitudeDeg() < 0, measured);
        // All plants of a pool stop at one price.
        return scenario.coordination().mode() == Coordination.Mode.INDIVIDUAL || plants.isEmpty()
                ? usual
                : usual.curtailingBelow(plants.get(0).curtailBelowPrice());
    }

    private HouseholdTemplate vacantConnection(Scenario scenario, String name, PvSpec pv) {
        Profile nothing = profiles.constant(0);
        return new HouseholdTemplate(
                new HouseholdSpec(
                        name,
                        new DemandSpec.FromFeeder(),
                        pv,
                        null,
                        Household.IDLE,
                        new FeedInCap.None(),
                        new InverterSpec.None(),
                        Location.NONE),
                new Household.Load(nothing, nothing, 0, ""),
                0,
                plant(scenario, pv, false, 0, 0, PvArray.Side.AC),
                null,
                null);
    }

    /** In the feeder's order, without a central battery and without those that have a mistake. */
    public static List<HouseholdSpec> households(
            Scenario scenario, @Nullable Feeder feeder, Problems problems, Consumer<String> notes) {
        return households(scenario, feeder, 0, problems, notes);
    }

    private static List<HouseholdSpec> households(
            Scenario scenario, @Nullable Feeder feeder, int added, Problems problems, Consumer<String> notes) {
        HouseholdRules rules = scenario.householdRules();
        if (feeder == null) {
            return rules.households(rules.customers(rules.countedNames()), Set.of(), problems, notes);
        }
        List<LoadGroup> customers = feeder.customers().stream()
                .limit(feeder.customers().size()
                        - added
                        - (scenario.coordination().bus() == null ? 0 : 1))
                .map(customer -> new LoadGroup(
                        customer.name(),
                        customer.loads().stream().map(Customer::name).toList(),
                        customer.household()))
                .toList();
        Set<String> leftOut = feeder.unsupplied().stream()
                .map(element -> element.replaceFirst("^load\\.", ""))
                .collect(Collectors.toSet());
        return rules.households(customers, leftOut, problems, notes);
    }

    private HouseholdTemplate template(
            Scenario scenario,
            int run,
            HouseholdSpec household,
            @Nullable Customer customer,
            Ownership owners,
            PvArray.Side side,
            @Nullable PvSpec usualPv) {
        Household.Load load;
        double annualKwh;
        if (household.demand() instanceof DemandSpec.FromFeeder) {
            List<Household.Load> parts = new ArrayList<>();
            annualKwh = 0;
            for (Customer each : Objects.requireNonNull(customer).loads()) {
                ScriptDemand script = each.demand();
                script.requireShape();
                double[] kw = points(script, script::kwAt);
                parts.add(new Household.Load(
                        scripted(scenario, script, kw),
                        scripted(scenario, script, points(script, script::kvarAt)),
                        1,
                        "feeder"));
                annualKwh += Arrays.stream(kw).average().orElse(0) * HOURS_PER_YEAR;
            }
            load = parts.size() == 1 ? parts.get(0) : sums.computeIfAbsent(parts, PopulationBuilder::sum);
        } else {
            Demand demand = profiles.demand(scenario, household);
            load = new Household.Load(
                    demand.kw(), demand.kw(), Math.tan(Math.acos(powerFactor(household.demand()))), demand.series());
            annualKwh = demand.annualKwh();
        }
        PvSpec pv = household.pv() == null ? usualPv : household.pv();
        HouseholdTemplate.PvPlant plant = null;
        boolean owns = owners.pv().contains(household.name());
        if (pv != null && (owns || pv.existingKwp() > 0 || usualPv != null)) {
            int phase = phase(pv, new SeededSampler(scenario.seed(), "phase", run).uniform(household.name()));
            plant = plant(scenario, pv, owns, annualKwh, phase, side);
        }
        return new HouseholdTemplate(
                household,
                load,
                annualKwh,
                plant,
                owners.battery().contains(household.name()) ? household.battery() : null,
                plant != null && household.cap() instanceof FeedInCap.Series series
                        ? profiles.exportLimit(scenario, series.file())
                        : null);
    }

    /** A household that is not drawn as an owner keeps what it has already. */
    private HouseholdTemplate.PvPlant plant(
            Scenario scenario, PvSpec pv, boolean owns, double annualDemandKwh, int phase, PvArray.Side side) {
        PvOutput output = profiles.pv(scenario, pv, side);
        SeriesFile series = pv.series();
        if (series != null && side == PvArray.Side.DC) {
            notes.accept(series.pattern() + ": With DC coupling, this PV is taken as the modules' DC power. If it was"
                    + " measured behind an inverter, set battery.inverter_efficiency_10 and _100 to 1, or that loss"
                    + " counts twice.");
        }
        double profileKwp = output.perKwp() ? 1 : pv.seriesKwp();
        if (profileKwp <= 0) {
            throw new BadInputException(new Problem(
                    pv.location().file(),
                    pv.location().line(),
                    "The PV series is not per kWp, and the size of the plant that was measured is not known.",
                    "Give it as pv.series_kwp."));
        }
        // Only one way of sizing needs the yield, and generating a year for it takes time.
        double yieldKwhPerKwp = pv.size() instanceof PvSpec.Size.YieldToDemand ? output.annualKwh() / profileKwp : 0;
        // Of a plant that is wholly existing, the stated part is all there is.
        boolean grows = owns && !(pv.existing() && pv.existingKwp() > 0);
        double kwp = Math.max(pv.existingKwp(), grows ? pv.size().kwp(annualDemandKwh, yieldKwhPerKwp) : 0);
        if (series != null
                && peak(output.profile(), scenario.period()) * kwp / profileKwp
                        > pv.rating().kva(kwp) * (1 + 1e-9)) {
            notes.accept(
                    series.pattern() + ": The measured PV exceeds the inverter's rating at times and is clipped there."
                            + " If the plant was larger, correct pv.kwp; if its inverter was, set pv.kva.");
        }
        return new HouseholdTemplate.PvPlant(
                pv, output.profile(), profileKwp, kwp, pv.existing() || !owns, phase, profiles.pvSeries(scenario, pv));
    }

    private static Household.Load sum(List<Household.Load> parts) {
        return new Household.Load(
                SumProfile.of(parts.stream().map(Household.Load::kw)),
                SumProfile.of(parts.stream().map(Household.Load::kvar)),
                1,
                "feeder",
                parts);
    }

    private static boolean ownsDcBattery(HouseholdSpec household, Ownership owners) {
        BatterySpec battery = household.battery();
        return battery != null
                && battery.coupling() instanceof BatterySpec.Coupling.Dc
                && owners.battery().contains(household.name());
    }

    private double peak(Profile profile, Period period) {
        return peaks.computeIfAbsent(new Span(profile, period), unused -> {
            double[] part = new double[Math.min(period.steps(), 1 << 14)];
            double highest = 0;
            for (int first = 0; first < period.steps(); first += part.length) {
                int count = Math.min(part.length, period.steps() - first);
                profile.fill(first, count, part);
                highest = Math.max(highest, Arrays.stream(part, 0, count).max().orElse(0));
            }
            return highest;
        });
    }

    private Profile scripted(Scenario scenario, ScriptDemand script, double[] points) {
        ScriptDemand.Shape shape = script.shape();
        return shape == null
                ? profiles.constant(points[0])
                : profiles.repeating(scenario.period(), points, (int) Math.max(1, Math.round(shape.intervalS())));
    }

    private static double[] points(ScriptDemand script, IntToDoubleFunction value) {
        ScriptDemand.Shape shape = script.shape();
        return IntStream.range(0, shape == null ? 1 : shape.points())
                .mapToDouble(value)
                .toArray();
    }

    private static double powerFactor(DemandSpec demand) {
        return demand instanceof DemandSpec.Generated generated
                ? generated.powerFactor()
                : ((DemandSpec.Measured) demand).powerFactor();
    }

    private static int phase(PvSpec pv, double uniform) {
        return switch (pv.phase()) {
            case ALL -> 0;
            case L1 -> 1;
            case L2 -> 2;
            case L3 -> 3;
            case RANDOM -> 1 + (int) (3 * uniform);
        };
    }
}
