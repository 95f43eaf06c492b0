package org.feedcap.fmu.internal.importer;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.feedcap.controllers.internal.household.AuditedController;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.fmu.internal.master.Fmi2Instance;
import org.feedcap.fmu.internal.master.FmuFailure;
import org.feedcap.fmu.internal.runtime.HouseholdVariables;
import org.jspecify.annotations.Nullable;

/** One instance of an imported FMU behind the simulation's interface. */
public final class ImportedController implements AuditedController {
    private final LinkedFmu wiring;
    private final ImportedFmu fmu;
    private final HouseholdRatings household;
    private final DerivedOutputs derivedOutputs;
    private final Bundle inputs;
    private final Bundle outputs;
    private @Nullable Fmi2Instance instance;
    private double startEpochS;

    /** The variables that cross in one call, and their places among FeedCap's own inputs or outputs. */
    private static final class Bundle {
        final List<VariableLink> links;
        final long[] references;
        final int[] places;
        final double[] scales;
        final double[] theirs;
        final double[] ours;

        Bundle(List<VariableLink> links, List<String> ourNames, VariableLink.Sizes sizes) {
            this.links = links;
            references = links.stream()
                    .mapToLong(link -> link.variable().reference())
                    .toArray();
            places = links.stream()
                    .mapToInt(link -> ourNames.indexOf(link.slot().key()))
                    .toArray();
            scales = links.stream().mapToDouble(link -> link.scale(sizes)).toArray();
            theirs = new double[links.size()];
            ours = new double[ourNames.size()];
        }
    }

    ImportedController(LinkedFmu wiring, HouseholdRatings household) {
        this.wiring = wiring;
        this.household = household;
        fmu = wiring.fmu();
        derivedOutputs = wiring.derivedOutputs(household);
        inputs = new Bundle(
                wiring.links(HouseholdSignal.Role.INPUT),
                HouseholdVariables.INPUTS.stream().map(input -> input.name()).toList(),
                wiring.sizes(household));
        outputs = new Bundle(
                wiring.links(HouseholdSignal.Role.OUTPUT),
                HouseholdVariables.OUTPUTS.stream().map(output -> output.name()).toList(),
                wiring.sizes(household));
    }

    @Override
    public void advance(Step step) {
        HouseholdVariables.writeInputs(step, inputs.ours);
        for (int i = 0; i < inputs.theirs.length; i++) {
            inputs.theirs[i] = inputs.ours[inputs.places[i]] * inputs.scales[i];
        }
        try {
            synchronized (fmu) {
                Fmi2Instance running = instance == null ? start(step) : instance;
                running.setReals(inputs.references, inputs.theirs);
                running.step(step.epochS - startEpochS, step.lengthS);
                running.getReals(outputs.references, outputs.theirs);
            }
            convertOutputs();
        } catch (FmuFailure failure) {
            OffsetDateTime time = OffsetDateTime.ofInstant(Instant.ofEpochSecond((long) step.epochS), household.zone());
            throw failure.during(fmu.name() + " failed in the step from " + time + " (FMI time "
                    + ImportText.number(step.epochS - startEpochS) + " s)");
        }
        HouseholdVariables.readOutputs(outputs.ours, step);
        derivedOutputs.fill(step);
    }

    private Fmi2Instance start(Step first) {
        startEpochS = first.epochS;
        List<StartValue> values = wiring.startValues(household, startEpochS);
        Fmi2Instance started = fmu.instantiate(household.name());
        instance = started;
        values.stream().filter(value -> !value.variable().isInput()).forEach(value -> value.setOn(started));
        started.initialize(() -> {
            values.stream().filter(value -> value.variable().isInput()).forEach(value -> value.setOn(started));
            started.setReals(inputs.references, inputs.theirs);
        });
        return started;
    }

    private void convertOutputs() {
        for (int i = 0; i < outputs.theirs.length; i++) {
            if (!Double.isFinite(outputs.theirs[i])) {
                throw new FmuFailure("The FMU of " + household.name() + " returned " + outputs.theirs[i] + " for '"
                        + outputs.links.get(i).variable().name() + "'.");
            }
            // Adding zero turns the -0 of a reversed sign into 0.
            outputs.ours[outputs.places[i]] = outputs.theirs[i] / outputs.scales[i] + 0.0;
        }
    }

    @Override
    public Optional<String> takeWarning() {
        return Optional.ofNullable(instance).map(Fmi2Instance::takeWarning);
    }

    boolean sharesInstanceWith(ImportedController other) {
        return instance != null && other.instance != null && instance.isSameAs(other.instance);
    }

    @Override
    public void close() {
        synchronized (fmu) {
            if (instance != null) {
                instance.close();
            }
        }
    }
}
