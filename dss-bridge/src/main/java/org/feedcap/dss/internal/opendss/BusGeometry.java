package org.feedcap.dss.internal.opendss;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.powerflow.internal.model.BusVoltage;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Topology;
import org.feedcap.powerflow.internal.network.LineSections;
import org.feedcap.powerflow.internal.network.Phasors;
import org.jspecify.annotations.Nullable;

/** What only maps need of a feeder. It is worked out when first asked for, so that opening stays quick. */
final class BusGeometry {
    private final CircuitDefinition definition;
    private final List<Customer> customers;
    private final LineSections sections;
    private final Phasors noLoadVolts;
    private @Nullable Topology drawn;
    private @Nullable BusSurvey survey;

    BusGeometry(CircuitDefinition definition, List<Customer> customers, LineSections sections, Phasors noLoadVolts) {
        this.definition = definition;
        this.customers = customers;
        this.sections = sections;
        this.noLoadVolts = noLoadVolts;
    }

    synchronized Topology topology(Supplier<DssContext> borrow, Consumer<DssContext> giveBack) {
        if (drawn == null) {
            DssContext engine = borrow.get();
            try {
                drawn = new TopologyBuilder(engine, definition.script(), definition.network())
                        .draw(sections.sectionOfLine());
            } finally {
                giveBack.accept(engine);
            }
        }
        return drawn;
    }

    /** Reads the solution that the context holds. */
    synchronized List<BusVoltage> busVoltages(Topology topology, DssContext solved) {
        if (survey == null) {
            survey = new BusSurvey(
                    definition.network(),
                    customers,
                    topology,
                    noLoadVolts,
                    definition.sourcesPu()[0]);
        }
        double[] aboveEarth = new double[noLoadVolts.parts().length - 2];
        solved.nodeVolts(aboveEarth);
        double[] volts = new double[aboveEarth.length + 2];
        System.arraycopy(aboveEarth, 0, volts, 2, aboveEarth.length);
        return survey.read(new Phasors(volts));
    }
}
