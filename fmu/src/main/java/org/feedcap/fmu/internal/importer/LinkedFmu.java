package org.feedcap.fmu.internal.importer;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.RemoteController;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.fmu.internal.master.ValueAddress;
import org.feedcap.fmu.internal.runtime.ForecastInputs;
import org.feedcap.fmu.internal.runtime.HouseholdVariables;
import org.feedcap.fmu.internal.worker.Isolation;
import org.feedcap.fmu.internal.worker.WorkerPool;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.Problems;
import org.jspecify.annotations.Nullable;

/** An imported FMU with its variables joined to FeedCap's, as one case asks. It makes the households, on any thread. */
public final class LinkedFmu {
    /** A share of the kWp that no export reaches, for an FMU that has no word for "no cap". */
    private static final double NEVER_BINDING = 10;

    private final ImportedFmu fmu;
    private final WorkerPool pool;
    private final VariableMapping mapping;
    private final ImportOptions options;
    private final Consumer<String> notes;
    private final Map<HouseholdSignal, VariableLink> links;
    private final List<StartValue> typed;
    private final List<ForecastLink> forecastLinks = new ArrayList<>();
    private final double forecastStepS;

    /** Whether the FMU has the battery's size as a variable, whoever sets it. */
    private final boolean sizesBattery;

    private double typedBatteryKwh = Double.NaN;
    private volatile @Nullable Isolation isolation;

    LinkedFmu(
            ImportedFmu fmu, WorkerPool pool, VariableMapping mapping, ImportOptions options, Consumer<String> notes) {
        this.fmu = fmu;
        this.pool = pool;
        this.options = options;
        this.mapping = mapping;
        this.notes = notes;
        Problems problems = new Problems();
        links = new VariableLinker(fmu, mapping, problems, notes).link();
        sizesBattery = links.containsKey(HouseholdSignal.BATTERY_KWH);
        typed = new TypedValues(fmu, mapping).read(problems);
        typed.forEach(value -> letWin(value, problems));
        for (ForecastQuantity quantity : ForecastQuantity.values()) {
            problems.attempt(() -> ForecastLink.find(fmu, quantity))
                    .flatMap(link -> link)
                    .filter(link ->
                            typed.stream().noneMatch(value -> link.points().contains(value.variable())))
                    .ifPresent(forecastLinks::add);
        }
        forecastStepS = readForecastStepS(problems);
        written()
                .map(fmu::setter)
                .distinct()
                .filter(setter -> !fmu.has(setter))
                .forEach(setter -> problems.add(fmu.problem("Its binary lacks " + setter + ".", FmuFile.EXPORT_AGAIN)));
        problems.throwIfAny();
        noteLooseEnds();
    }

    /** A typed value takes the place of what FeedCap would set. */
    private void letWin(StartValue value, Problems problems) {
        for (VariableLink link : List.copyOf(links.values())) {
            if (link.slot().role == HouseholdSignal.Role.OUTPUT
                    || !link.variable().equals(value.variable())) {
                continue;
            }
            String name = "'" + value.variable().name() + "'";
            if (link.slot().isRequired()) {
                problems.add(mapping.place()
                        .problem(
                                name + " of " + fmu.name() + " is given "
                                        + link.slot().key() + " in every step.",
                                "Remove it from 'parameters'."));
            } else if (link.slot() == HouseholdSignal.BATTERY_KWH) {
                typedBatteryKwh = value.number() / link.factor();
            }
            links.remove(link.slot());
            notes.accept(name + " is fixed under 'parameters', so it does not follow the case's "
                    + link.slot().key() + ", in a search either.");
        }
    }

    /** As the case sets the FMU's parameter for it, or else as that was exported. */
    private double readForecastStepS(Problems problems) {
        Parameter ours = ForecastInputs.STEP_S;
        DeclaredVariable variable = fmu.description().variables().get(ours.name());
        if (forecastLinks.isEmpty()) {
            return ours.defaultValue();
        }
        if (variable == null) {
            notes.accept("It has no parameter " + ours.name() + ", so each point of its forecasts covers "
                    + ImportText.number(ours.defaultValue()) + " s.");
            return ours.defaultValue();
        }
        double stepS = typed.stream()
                        .filter(value -> value.variable().equals(variable))
                        .mapToDouble(StartValue::number)
                        .findFirst()
                        .orElse(variable.start())
                / FmuUnit.factor("s", variable.unit(), fmu.description()).orElse(Double.NaN);
        if (!(stepS >= ours.min() && stepS <= ours.max())) {
            problems.add(mapping.place()
                    .problem(
                            "'" + ours.name() + "' of " + fmu.name() + " is not a time from a second to a day.",
                            "Set it under 'parameters' to the seconds that each point of a forecast covers."));
        }
        return stepS;
    }

    private Stream<DeclaredVariable> written() {
        return Stream.concat(
                Stream.concat(
                        typed.stream().map(StartValue::variable),
                        forecastLinks.stream().flatMap(link -> link.points().stream())),
                links.values().stream()
                        .filter(link -> link.slot().role != HouseholdSignal.Role.OUTPUT)
                        .map(VariableLink::variable));
    }

    private void noteLooseEnds() {
        Set<ValueAddress> written = written().map(DeclaredVariable::address).collect(Collectors.toSet());
        List<String> loose = fmu.description().variables().values().stream()
                .filter(variable -> variable.isInput() && !written.contains(variable.address()))
                .map(DeclaredVariable::name)
                .toList();
        if (!loose.isEmpty()) {
            notes.accept("Nothing feeds these inputs, so they keep their start values: " + ImportText.some(loose)
                    + ". Map them under 'variables', or set them under 'parameters'.");
        }
        if (has(HouseholdSignal.GRID_KVAR) && !has(HouseholdSignal.LOAD_KVAR)) {
            notes.accept("It has no input load_kvar, so the demand's reactive power is added to its grid_kvar.");
        }
    }

    /** Whether it can take a new cap while it runs. */
    public boolean followsCap() {
        VariableLink cap = links.get(HouseholdSignal.FEED_IN_CAP);
        return cap != null && cap.variable().takesEveryStep();
    }

    /** Whether its households must move in lockstep with the feeder. */
    public boolean readsVoltage() {
        return has(HouseholdSignal.VOLTAGE_PU);
    }

    /** The forecasts that it has inputs for, each with the time that they cover. */
    public Map<ForecastQuantity, Double> forecastHorizonsS() {
        Map<ForecastQuantity, Double> horizonsS = new EnumMap<>(ForecastQuantity.class);
        forecastLinks.forEach(
                link -> horizonsS.put(link.quantity(), link.points().size() * forecastStepS));
        return horizonsS;
    }

    /**
     * Finds now what would keep this household from running, and notes what of it does not reach the FMU. The first household is
     * also used to try whether instances keep apart.
     *
     * @throws BadInputException with all that is wrong
     */
    public synchronized void check(HouseholdRatings household, SimulatedTime time) {
        startValues(household, time.startEpochS());
        derivedOutputs(household).assumptions().forEach(notes);
        Settings settings = household.settings();
        boolean hasBattery = settings.get(HouseholdParameters.BATTERY_KWH) > 0;
        if (hasBattery && !sizesBattery) {
            notes.accept("It has no parameter battery_kwh, so the size of the case's battery does not reach it.");
        }
        if (settings.get(HouseholdParameters.FEED_IN_CAP) >= 0 && !has(HouseholdSignal.FEED_IN_CAP)) {
            notes.accept("It is not told the case's feed_in_cap. FeedCap checks the cap but does not enforce it.");
        }
        VariableLink battery = links.get(HouseholdSignal.BATTERY_KWH);
        if (!hasBattery && battery != null && battery.variable().start() > 0) {
            notes.accept("Where the case gives a household no battery, '"
                    + battery.variable().name() + "' is set to 0, whatever it was exported with.");
        }
        noteOptions(settings);
        if (needsAcPv(household)) {
            notes.accept("It has no parameter dc_coupled, so it is given the PV's AC power, after the inverter's loss."
                    + " Its battery is then coupled as the FMU has it, not as the case says.");
        }
        int substeps = substeps(time);
        if (substeps > 1 && options.stepS() == null) {
            notes.accept("It declares a step of "
                    + ImportText.number(fmu.description().stepS()) + " s, so it makes " + substeps
                    + " steps in each of the period's. A longer 'strategy.step' is faster, if it stays stable.");
        }
        if (isolation == null) {
            isolation = new IsolationCheck(this, household, time).run(notes);
        }
    }

    private void noteOptions(Settings settings) {
        for (HouseholdSignal option : HouseholdSignal.OPTIONS) {
            VariableLink link = links.get(option);
            if (option.isAskedFor(settings) && link == null) {
                notes.accept("It is not told the case's " + option.key() + ", and FeedCap does not enforce that.");
            } else if (!option.isAskedFor(settings)
                    && link != null
                    && link.variable().start() != settings.get(Objects.requireNonNull(option.parameter))) {
                notes.accept("'" + option.key()
                        + "' keeps the value that it was exported with. To change it, set it under 'parameters'.");
            }
        }
    }

    /**
     * Its first step sets the start time. Close it when its run is over.
     *
     * @param context gives the forecasts; where it has none, the FMU gets persistence
     */
    public RemoteController create(HouseholdRatings household, SimulatedTime time, StrategyContext context) {
        if (isolation == null) {
            check(household, time);
        }
        return new ImportedController(this, household, time, context, Objects.requireNonNull(isolation));
    }

    /** Equal ones, and none longer than the FMU's step. */
    int substeps(SimulatedTime time) {
        double ownS =
                Objects.requireNonNullElse(options.stepS(), fmu.description().stepS());
        return (int) Math.max(1, Math.ceil(time.stepS() / ownS - 1e-6));
    }

    /** With DC coupling a household's PV is DC power, which only an FMU that is told so can take. */
    boolean needsAcPv(HouseholdRatings household) {
        return household.settings().isOn(HouseholdParameters.DC_COUPLED) && !has(HouseholdSignal.DC_COUPLED);
    }

    WorkerPool pool() {
        return pool;
    }

    ImportOptions options() {
        return options;
    }

    List<ForecastLink> forecastLinks() {
        return forecastLinks;
    }

    double forecastStepS() {
        return forecastStepS;
    }

    ImportedFmu fmu() {
        return fmu;
    }

    boolean has(HouseholdSignal slot) {
        return links.containsKey(slot);
    }

    List<VariableLink> links(HouseholdSignal.Role role) {
        return links.values().stream().filter(link -> link.slot().role == role).toList();
    }

    VariableLink.Sizes sizes(HouseholdRatings household) {
        Settings settings = household.settings();
        return new VariableLink.Sizes(
                household.nominalV(),
                settings.get(HouseholdParameters.PV_KWP),
                Double.isNaN(typedBatteryKwh) ? settings.get(HouseholdParameters.BATTERY_KWH) : typedBatteryKwh);
    }

    DerivedOutputs derivedOutputs(HouseholdRatings household) {
        double batteryKwh = sizes(household).batteryKwh();
        boolean stores =
                sizesBattery ? batteryKwh > 0 : has(HouseholdSignal.SOC_KWH) || has(HouseholdSignal.BATTERY_KW);
        if (stores
                && !has(HouseholdSignal.BATTERY_KW)
                && !has(HouseholdSignal.CURTAILED_KW)
                && !has(HouseholdSignal.SOC_KWH)) {
            throw new BadInputException(mapping.place()
                    .problem(
                            fmu.name() + " has a battery but none of the outputs battery_kw, curtailed_kw and soc_kwh,"
                                    + " so what it stores cannot be told from what it curtails.",
                            "Name one of them under 'variables', or add one to the model."));
        }
        return new DerivedOutputs(this::has, stores, batteryKwh, household.settings());
    }

    /** The case's own values, and those of this household. */
    List<StartValue> startValues(HouseholdRatings household, double startEpochS) {
        Settings settings = household.settings().with(HouseholdVariables.START_EPOCH_S, startEpochS);
        List<StartValue> values = new ArrayList<>(typed);
        Problems problems = new Problems();
        for (VariableLink link : links(HouseholdSignal.Role.PARAMETER)) {
            if (HouseholdSignal.OPTIONS.contains(link.slot()) && !link.slot().isAskedFor(settings)) {
                continue;
            }
            DeclaredVariable variable = link.variable();
            double value = valueOf(link, settings, sizes(household));
            if (!variable.allows(value)) {
                VariableMapping.Place place = Optional.ofNullable(
                                mapping.variables().get(link.slot().key()))
                        .map(VariableMapping.Entry::place)
                        .orElse(mapping.place());
                problems.add(place.problem(
                        "'" + variable.name() + "' of " + fmu.name() + " takes " + variable.range() + ", but a"
                                + " household's " + link.slot().key() + " makes it " + ImportText.number(value) + ".",
                        "Keep the households, and hosting.max_kwp, within that, or fix it under 'parameters'."));
            }
            values.add(new StartValue(variable, value));
        }
        problems.throwIfAny();
        return values;
    }

    double valueOf(VariableLink link, Settings settings, VariableLink.Sizes sizes) {
        return valueOf(link, settings.get(Objects.requireNonNull(link.slot().parameter)), sizes);
    }

    double valueOf(VariableLink link, double ours, VariableLink.Sizes sizes) {
        double scale = link.scale(sizes);
        if (link.slot() == HouseholdSignal.FEED_IN_CAP && ours < 0) {
            return noCap(link, scale);
        }
        double value = (link.slot() == HouseholdSignal.INVERTER_KW && ours < 0 ? sizes.pvKwp() : ours) * scale;
        boolean nearlyWhole = Math.abs(value - Math.rint(value)) < 1e-6;
        return link.variable().type() != DeclaredVariable.Type.REAL && nearlyWhole ? Math.rint(value) : value;
    }

    /** Only a variable of FeedCap's own name and unit is known to read a negative cap as none. */
    private double noCap(VariableLink link, double scale) {
        DeclaredVariable variable = link.variable();
        if (variable.name().equals(link.slot().key()) && !link.alternative() && variable.allows(-scale)) {
            return -scale;
        }
        double value = Math.max(variable.min(), Math.min(variable.max(), NEVER_BINDING * scale));
        notes.accept("For a household without a cap, '" + variable.name() + "' is set to "
                + (value == NEVER_BINDING * scale
                        ? "ten times the PV's kWp."
                        : "its limit, " + ImportText.number(value) + "."));
        return value;
    }
}
