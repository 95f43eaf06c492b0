package org.feedcap.fmu.internal.importer;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.feedcap.controllers.internal.household.ConverterLosses;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.RemoteController;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.fmu.internal.master.FmuFailure;
import org.feedcap.fmu.internal.runtime.HouseholdVariables;
import org.feedcap.fmu.internal.runtime.Variable;
import org.feedcap.fmu.internal.worker.InstancePlan;
import org.feedcap.fmu.internal.worker.Isolation;
import org.feedcap.fmu.internal.worker.RemoteInstance;
import org.feedcap.fmu.internal.worker.StepExchange;
import org.jspecify.annotations.Nullable;

/** One instance of an imported FMU behind the simulation's interface. */
final class ImportedController implements RemoteController {
    /** A power beyond this, and beyond so many times all that the household has and draws, has run away. */
    private static final double RUNAWAY_KW = 1000;

    private static final double RUNAWAY_TIMES = 100;
    private static final double HOURS_PER_DAY = 24;

    private final LinkedFmu linked;
    private final HouseholdRatings household;
    private final SimulatedTime time;
    private final InputConverter inputs;
    private final DerivedOutputs derivedOutputs;
    private final RemoteInstance instance;
    private final List<VariableLink> outputLinks;
    private final int[] places;
    private final double[] scales;
    private final double[] ours = new double[HouseholdVariables.OUTPUTS.size()];
    private final int storedOutput;
    private final double sizeKw;

    /** Null unless the PV is DC power and the FMU knows only AC. */
    private final @Nullable ConverterLosses inverter;

    private double startEpochS = Double.NaN;
    private int queued;
    private int handedOut;

    ImportedController(
            LinkedFmu linked,
            HouseholdRatings household,
            SimulatedTime time,
            StrategyContext context,
            Isolation isolation) {
        this.linked = linked;
        this.household = household;
        this.time = time;
        Settings settings = household.settings();
        inputs = new InputConverter(linked, household, context);
        derivedOutputs = linked.derivedOutputs(household);
        outputLinks = linked.links(HouseholdSignal.Role.OUTPUT);
        List<String> names =
                HouseholdVariables.OUTPUTS.stream().map(Variable::name).toList();
        VariableLink.Sizes sizes = linked.sizes(household);
        places = outputLinks.stream()
                .mapToInt(link -> names.indexOf(link.slot().key()))
                .toArray();
        scales = outputLinks.stream().mapToDouble(link -> link.scale(sizes)).toArray();
        storedOutput = outputLinks.stream().map(VariableLink::slot).toList().indexOf(HouseholdSignal.SOC_KWH);
        sizeKw = sizes.pvKwp() + sizes.batteryKwh() + settings.get(HouseholdParameters.BATTERY_KW_MAX);
        inverter = linked.needsAcPv(household) ? ConverterLosses.ofInverter(settings) : null;
        instance = new RemoteInstance(
                linked.pool(),
                new InstancePlan(
                        household.name(),
                        isolation,
                        inputs.addresses(),
                        inputs.capAddress(),
                        outputLinks.stream()
                                .map(link -> link.variable().address())
                                .toList(),
                        storedOutput,
                        time.stepS(),
                        linked.substeps(time),
                        linked.options().timeoutS()),
                step -> circumstances(startEpochS + step * time.stepS()));
    }

    @Override
    public RoundTrip roundTrip(List<RemoteController> households, int processes, int threads) {
        return new StepExchange(
                households.stream()
                        .map(other -> ((ImportedController) other).instance)
                        .toList(),
                processes,
                threads);
    }

    /** The first step sets the start time. */
    @Override
    public void queue(Step step) {
        if (Double.isNaN(startEpochS)) {
            startEpochS = step.epochS;
            instance.startWith(
                    linked.startValues(household, startEpochS).stream()
                            .map(StartValue::forWorker)
                            .toList(),
                    time.endEpochS() - startEpochS);
        }
        handedOut = 0;
        queued = inputs.write(step, givenPvKw(step.pvKw), instance.inputs(), queued);
    }

    private double givenPvKw(double pvKw) {
        return inverter == null || pvKw <= 0 ? pvKw : inverter.outputKw(Math.min(pvKw, inverter.ratedKw()));
    }

    @Override
    public void advance(Step step) {
        queued = 0;
        double[] theirs = instance.outputs();
        int from = handedOut++ * places.length;
        double mostKw = RUNAWAY_KW + RUNAWAY_TIMES * (sizeKw + Math.abs(step.loadKw) + Math.abs(step.loadKvar));
        for (int i = 0; i < places.length; i++) {
            // Adding zero turns the -0 of a reversed sign into 0.
            double value = theirs[from + i] / scales[i] + 0.0;
            if (!(Math.abs(value) <= (i == storedOutput ? mostKw * HOURS_PER_DAY : mostKw))) {
                throw runaway(step, outputLinks.get(i), theirs[from + i]);
            }
            ours[places[i]] = value;
        }
        HouseholdVariables.readOutputs(ours, step);
        double pvKw = step.pvKw;
        step.pvKw = givenPvKw(pvKw);
        derivedOutputs.fill(step);
        if (inverter != null) {
            double clippedKw = Math.max(0, pvKw - inverter.ratedKw());
            step.curtailedKw += clippedKw;
            step.lossKw += pvKw - clippedKw - step.pvKw;
        }
        step.pvKw = pvKw;
    }

    private FmuFailure runaway(Step step, VariableLink link, double value) {
        String returned = circumstances(step.epochS) + ": The FMU of " + household.name() + " returned "
                + (Double.isFinite(value) ? String.format(Locale.ROOT, "%.4g", value) : value) + " for '"
                + link.variable().name() + "'";
        String solver = "its solver is unstable in steps of " + ImportText.number(time.stepS() / linked.substeps(time))
                + " s: set a shorter 'strategy.step'.";
        return new FmuFailure(
                Double.isFinite(value)
                        ? returned + ", far more than this household can draw or feed in.\n  Most likely " + solver
                                + " If the value is in another unit than " + link.slot().unit
                                + ", say so under 'strategy.variables'."
                        : returned + ".\n  It may divide by a size that is zero, or " + solver);
    }

    private String circumstances(double epochS) {
        return linked.fmu().name() + " failed in the step from " + time.at(epochS) + " (FMI time "
                + ImportText.number(epochS - startEpochS) + " s)";
    }

    @Override
    public Optional<String> takeWarning() {
        return Optional.ofNullable(instance.takeWarning(handedOut - 1));
    }

    @Override
    public void close() {
        instance.close();
    }
}
