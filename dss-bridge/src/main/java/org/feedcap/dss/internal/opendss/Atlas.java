package org.feedcap.dss.internal.opendss;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.feedcap.dss.internal.BusVoltage;
import org.feedcap.dss.internal.Customer;
import org.feedcap.dss.internal.Drawing;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.network.Phasors;
import org.feedcap.dss.internal.network.Sections;
import org.jspecify.annotations.Nullable;

/** What only maps need of a feeder. It is worked out when first asked for, so that opening stays quick. */
final class Atlas {
    private final Blueprint blueprint;
    private final List<Customer> customers;
    private final Sections sections;
    private final Phasors noLoadVolts;
    private @Nullable Drawing drawn;
    private @Nullable BusSurvey survey;

    Atlas(Blueprint blueprint, List<Customer> customers, Sections sections, Phasors noLoadVolts) {
        this.blueprint = blueprint;
        this.customers = customers;
        this.sections = sections;
        this.noLoadVolts = noLoadVolts;
    }

    synchronized Drawing drawing(Supplier<DssContext> borrow, Consumer<DssContext> giveBack) {
        if (drawn == null) {
            DssContext engine = borrow.get();
            try {
                drawn = new Draughtsman(engine, blueprint.script(), blueprint.network()).draw(sections.sectionOfLine());
            } finally {
                giveBack.accept(engine);
            }
        }
        return drawn;
    }

    /** Reads the solution that the context holds. */
    synchronized List<BusVoltage> busVoltages(Drawing drawing, DssContext solved) {
        if (survey == null) {
            survey = new BusSurvey(
                    blueprint.network(),
                    customers,
                    drawing,
                    noLoadVolts,
                    blueprint.sourcesPu()[0]);
        }
        double[] aboveEarth = new double[noLoadVolts.parts().length - 2];
        solved.nodeVolts(aboveEarth);
        double[] volts = new double[aboveEarth.length + 2];
        System.arraycopy(aboveEarth, 0, volts, 2, aboveEarth.length);
        return survey.read(new Phasors(volts));
    }
}
