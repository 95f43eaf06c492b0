package org.feedcap.fmu.internal.importer;

import java.util.ArrayList;
import java.util.List;
import org.feedcap.controllers.internal.forecast.Forecast;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.persistence.Persistence;
import org.feedcap.controllers.internal.strategies.UsualPersistence;
import org.feedcap.fmu.internal.master.ValueAddress;
import org.feedcap.fmu.internal.runtime.HouseholdVariables;
import org.feedcap.fmu.internal.runtime.Variable;
import org.jspecify.annotations.Nullable;

/** Turns one household's steps into the values that its FMU is given: measurements, forecasts, and last the cap. */
final class InputConverter {
    private final LinkedFmu linked;
    private final HouseholdRatings household;
    private final List<ValueAddress> addresses = new ArrayList<>();
    private final int[] places;
    private final double[] scales;
    private final double[] ours = new double[HouseholdVariables.INPUTS.size()];
    private final ForecastInput[] forecasts;
    private final @Nullable VariableLink cap;
    private double capKw;
    private double capValue;

    @SuppressWarnings("ArrayRecordComponent")
    private record ForecastInput(ForecastLink link, Forecast source, double[] means) {}

    InputConverter(LinkedFmu linked, HouseholdRatings household, StrategyContext context) {
        this.linked = linked;
        this.household = household;
        List<VariableLink> links = linked.links(HouseholdSignal.Role.INPUT);
        List<String> names =
                HouseholdVariables.INPUTS.stream().map(Variable::name).toList();
        VariableLink.Sizes sizes = linked.sizes(household);
        places = links.stream()
                .mapToInt(link -> names.indexOf(link.slot().key()))
                .toArray();
        scales = links.stream().mapToDouble(link -> link.scale(sizes)).toArray();
        links.forEach(link -> addresses.add(link.variable().address()));
        forecasts = linked.forecastLinks().stream()
                .map(link -> new ForecastInput(
                        link,
                        context.forecast(link.quantity())
                                .orElseGet(() -> UsualPersistence.of(link.quantity(), household.settings(), context)),
                        new double[link.points().size()]))
                .toArray(ForecastInput[]::new);
        linked.forecastLinks().forEach(link -> link.points().forEach(point -> addresses.add(point.address())));
        cap = linked.links(HouseholdSignal.Role.PARAMETER).stream()
                .filter(link -> link.slot() == HouseholdSignal.FEED_IN_CAP
                        && link.variable().takesEveryStep())
                .findFirst()
                .orElse(null);
        capKw = HouseholdParameters.capKw(household.settings());
        capValue = cap == null ? 0 : linked.valueOf(cap, household.settings(), sizes);
    }

    /** Without the cap. */
    List<ValueAddress> addresses() {
        return addresses;
    }

    /** Null unless the FMU can take a new cap while it runs. */
    @Nullable
    ValueAddress capAddress() {
        return cap == null ? null : cap.variable().address();
    }

    /**
     * Writes the step's values, and returns the place after them.
     *
     * @param pvKw stands in for the step's own
     */
    int write(Step step, double pvKw, double[] values, int from) {
        double givenKw = step.pvKw;
        step.pvKw = pvKw;
        HouseholdVariables.writeInputs(step, ours);
        int at = from;
        for (int i = 0; i < places.length; i++) {
            values[at++] = ours[places[i]] * scales[i];
        }
        for (ForecastInput forecast : forecasts) {
            at = write(forecast, step, values, at);
        }
        if (cap != null) {
            values[at++] = step.capKw == capKw ? capValue : changeCap(cap, step.capKw);
        }
        step.pvKw = givenKw;
        return at;
    }

    private int write(ForecastInput forecast, Step step, double[] values, int from) {
        if (forecast.source() instanceof Persistence persistence) {
            persistence.observe(
                    step.epochS,
                    switch (forecast.link().quantity()) {
                        case PV -> step.pvKw;
                        case LOAD -> step.loadKw;
                        case BUY_PRICE -> step.buyPrice;
                        case SELL_PRICE -> step.sellPrice;
                    });
        }
        double[] means = forecast.means();
        forecast.source().fill(step.epochS, linked.forecastStepS(), means);
        for (int i = 0; i < means.length; i++) {
            values[from + i] = means[i] * forecast.link().factor();
        }
        return from + means.length;
    }

    /** A cap beyond the variable's range is passed on as its limit, and the audit then reports any excess. */
    private double changeCap(VariableLink link, double kw) {
        VariableLink.Sizes sizes = linked.sizes(household);
        double share = Double.isFinite(kw) && sizes.pvKwp() > 0 ? kw / sizes.pvKwp() : -1;
        double value = linked.valueOf(link, share, sizes);
        capKw = kw;
        capValue = Math.max(link.variable().min(), Math.min(link.variable().max(), value));
        return capValue;
    }
}
