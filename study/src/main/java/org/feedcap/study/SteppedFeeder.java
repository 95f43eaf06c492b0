package org.feedcap.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.Suggestions;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.MonitoredElement;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.scenario.internal.model.Case;
import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.study.internal.wiring.Grids;

/**
 * A feeder that a program steps itself: set powers, solve, read voltages, and again. Its controls, if it has any, move
 * on by the case's step with each solution. An instance serves one thread at a time.
 */
public final class SteppedFeeder implements AutoCloseable {
    private final Grids grids;
    private final Feeder feeder;
    private final PowerFlow powerFlow;
    private final Injections in;
    private final PowerFlowResult out;
    private final Map<String, Customer> customers = new LinkedHashMap<>();
    private boolean closed;

    static SteppedFeeder open(Case studied) {
        Scenario scenario = studied.scenarios().get(0);
        FeederSpec spec = scenario.feeder();
        if (spec == null) {
            throw new BadInputException(new Problem(
                    studied.file().toString(), 0, "The case has no feeder.", "Name one under feeder.file."));
        }
        if (spec.source() instanceof FeederSpec.Source.Range || spec.source() instanceof FeederSpec.Source.Measured) {
            throw new BadInputException(new Problem(
                    spec.location().file(),
                    spec.location().line(),
                    "A stepped feeder has one source voltage.",
                    "Set feeder.source_pu to a number."));
        }
        Grids grids = new Grids();
        return new SteppedFeeder(grids, grids.checkedFeeder(spec, scenario), scenario);
    }

    private SteppedFeeder(Grids grids, Feeder feeder, Scenario scenario) {
        this.grids = grids;
        this.feeder = feeder;
        boolean reduced = scenario.engine() == Scenario.Engine.REDUCED
                && feeder.whyNotReducible().isEmpty();
        powerFlow = reduced ? feeder.reduced() : feeder.openDss();
        in = feeder.newInjections(1);
        in.stepS = scenario.period().stepS();
        in.sinceNewYearS = (double) scenario.period().sinceNewYearS();
        out = feeder.newReadings(1);
        out.discard(0);
        feeder.customers().forEach(customer -> customers.put(customer.name(), customer));
    }

    /**
     * {@return the names of the script's Loads, or of the households that the case joins them into, in lower case and
     * in the script's order}
     */
    public List<String> households() {
        return List.copyOf(customers.keySet());
    }

    /**
     * Sets what a household draws from the next solution on, split equally over its phases.
     *
     * @param household one of {@link #households}, in any letter case
     * @param gridKw positive for import, negative for export
     * @param gridKvar positive if inductive
     */
    public void setPower(String household, double gridKw, double gridKvar) {
        if (!Double.isFinite(gridKw) || !Double.isFinite(gridKvar)) {
            throw new IllegalArgumentException("The power of " + household + " is not a finite number.");
        }
        // A household's several Loads take the power in equal parts on its phases, as its FMU does.
        List<Port> ports = customer(household).plantPorts();
        for (Port port : ports) {
            in.kw[port.index()][0] = (float) (gridKw / ports.size());
            in.kvar[port.index()][0] = (float) (gridKvar / ports.size());
        }
    }

    /**
     * Solves one step, with OpenDSS itself unless the case says {@code engine: reduced} and the feeder allows it.
     *
     * @return whether it converged; if not, all readings are NaN until the next solution
     */
    public boolean solve() {
        if (closed) {
            throw new IllegalStateException("This feeder has been closed.");
        }
        powerFlow.solve(in, 1, out);
        in.timeS[0] += in.stepS;
        return out.converged[0];
    }

    /**
     * Reads a household's voltages.
     *
     * @param household one of {@link #households}, in any letter case
     * @return for each of its phases, the voltage to its own neutral over the nominal voltage
     */
    public double[] voltagesPu(String household) {
        Customer customer = customer(household);
        return customer.ports().stream()
                .mapToDouble(port -> out.volts[port.index()][0] / customer.nominalV(port))
                .toArray();
    }

    /** {@return the loading of the most loaded transformer in percent; NaN if there is none} */
    public double transformerPct() {
        return highestPct(MonitoredElement.Kind.TRANSFORMER);
    }

    /** {@return the loading of the most loaded line in percent; NaN if there is none} */
    public double linePct() {
        return highestPct(MonitoredElement.Kind.LINE);
    }

    /** {@return the losses in all lines and transformers} */
    public double lossesKw() {
        return out.lossesKw[0];
    }

    private double highestPct(MonitoredElement.Kind kind) {
        return IntStream.range(0, out.loading.length)
                .filter(row -> feeder.elements().get(row).kind() == kind)
                .mapToDouble(row -> 100.0 * out.loading[row][0])
                .max()
                .orElse(Double.NaN);
    }

    private Customer customer(String household) {
        Customer customer = customers.get(household.toLowerCase(Locale.ROOT));
        if (customer == null) {
            throw new IllegalArgumentException(
                    "There is no household '" + household + "'. " + Suggestions.remedy(household, customers.keySet()));
        }
        return customer;
    }

    /** Frees the engine's memory. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            powerFlow.close();
            grids.close();
        }
    }
}
