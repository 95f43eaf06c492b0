package org.feedcap.fmu.internal.importer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.fmu.internal.runtime.HouseholdVariables;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.Problems;

/** An imported FMU with its variables joined to FeedCap's, as one case asks. It makes the households, on any thread. */
public final class LinkedFmu {
    /** A share of the kWp that no export reaches, for an FMU that has no word for "no cap". */
    private static final double NEVER_BINDING = 10;

    private final ImportedFmu fmu;
    private final VariableMapping mapping;
    private final Consumer<String> notes;
    private final Map<HouseholdSignal, VariableLink> links;
    private final List<StartValue> typed;

    /** Whether the FMU has the battery's size as a variable, whoever sets it. */
    private final boolean sizesBattery;

    private double typedBatteryKwh = Double.NaN;
    private boolean tried;

    LinkedFmu(ImportedFmu fmu, VariableMapping mapping, Consumer<String> notes) {
        this.fmu = fmu;
        this.mapping = mapping;
        this.notes = notes;
        Problems problems = new Problems();
        links = new VariableLinker(fmu, mapping, problems, notes).link();
        sizesBattery = links.containsKey(HouseholdSignal.BATTERY_KWH);
        typed = new TypedValues(fmu, mapping).read(problems);
        typed.forEach(value -> letWin(value, problems));
        written()
                .map(variable -> variable.type().setter)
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

    private Stream<DeclaredVariable> written() {
        return Stream.concat(
                typed.stream().map(StartValue::variable),
                links.values().stream()
                        .filter(link -> link.slot().role != HouseholdSignal.Role.OUTPUT)
                        .map(VariableLink::variable));
    }

    private void noteLooseEnds() {
        List<DeclaredVariable> written = written().toList();
        List<String> loose = fmu.description().variables().values().stream()
                .filter(variable -> variable.isInput() && !written.contains(variable))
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

    /** Whether its households must move in lockstep with the feeder. */
    public boolean readsVoltage() {
        return has(HouseholdSignal.VOLTAGE_PU);
    }

    /**
     * Finds now what would keep this household from running, and notes what of it does not reach the FMU. The first household is
     * also used to try whether instances keep apart.
     *
     * @throws BadInputException with all that is wrong
     */
    public synchronized void check(HouseholdRatings household, double startEpochS, double stepS) {
        startValues(household, startEpochS);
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
        if (!tried) {
            new IsolationCheck(this, household, startEpochS, stepS).run(notes);
            tried = true;
        }
    }

    /** Its first step sets the start time. Close it when its run is over. */
    public ImportedController create(HouseholdRatings household) {
        return new ImportedController(this, household);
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

    private double valueOf(VariableLink link, Settings settings, VariableLink.Sizes sizes) {
        double ours = settings.get(Objects.requireNonNull(link.slot().parameter));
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
