package org.feedcap.study.internal.check;

import static org.feedcap.input.internal.NumberText.rounded;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.ScriptDemand;

/** Chooses the demand and the PV that a first case gives each Load. */
final class LoadSizing {
    static final double HOUSEHOLD_KWP = 5;
    static final double MOST_LOW_VOLTAGE_V = 1000;

    /** A Load above this is no single household. Its kW is taken for a peak, with this many full-load hours. */
    private static final double MOST_HOUSEHOLD_KW = 25;

    private static final double FULL_LOAD_H = 2500;

    /** A Load below this, and below a tenth of the usual one, is a lamp or a cabinet. */
    private static final double LEAST_HOUSEHOLD_KW = 0.3;

    /** A shape that never falls below this share of its peak has no night and no noon. */
    private static final double FLAT = 0.9;

    private static final double DAY_S = 86_400;

    private final Map<String, DoubleSummaryStatistics> shapes = new HashMap<>();
    private final double medianKw;

    /**
     * One Load's entry.
     *
     * @param demand as YAML
     * @param kwp 0 where it gets no PV
     */
    record Choice(String demand, double kwp) {}

    LoadSizing(List<Customer> customers) {
        double[] kw = customers.stream()
                .mapToDouble(customer -> peakKw(customer.demand()))
                .sorted()
                .toArray();
        medianKw = kw[kw.length / 2];
    }

    /** Whether the Load's shape only fills the place of one: it is flat, shorter than a day, or OpenDSS's own. */
    boolean hasPlaceholderShape(ScriptDemand script) {
        ScriptDemand.Shape shape = script.shape();
        return shape != null
                && (shape.name().equals("default")
                        || shape.points() * shape.intervalS() < 0.95 * DAY_S
                        || values(shape).getMin() >= FLAT * values(shape).getMax());
    }

    /** A Load's kW alone is mostly its peak. Drawn all day long, it would soak up PV that a real household exports. */
    Choice of(Customer customer) {
        ScriptDemand script = customer.demand();
        double kw = peakKw(script);
        if (kw < 0) {
            return new Choice("{from: feeder}", 0);
        }
        boolean shaped = script.shape() != null && !hasPlaceholderShape(script);
        boolean large = kw > MOST_HOUSEHOLD_KW || (customer.nominalV() > MOST_LOW_VOLTAGE_V && kw / 2 > HOUSEHOLD_KWP);
        double kwp = large ? roughly(kw / 2) : HOUSEHOLD_KWP;
        if (shaped) {
            return new Choice("{from: feeder}", kwp);
        }
        if (kw < Math.min(LEAST_HOUSEHOLD_KW, medianKw / 10)) {
            return new Choice("{from: feeder}", 0);
        }
        String annualKwh = large ? rounded(roughly(kw * FULL_LOAD_H), 0) + ", type: business" : "4000, type: standard";
        return new Choice("{annual_kwh: " + annualKwh + "}", kwp);
    }

    /** Negative for a Load that stands for a generator. A shape of zeros says nothing of the Load's size. */
    private double peakKw(ScriptDemand script) {
        ScriptDemand.Shape shape = script.shape();
        if (shape == null) {
            return script.kw();
        }
        DoubleSummaryStatistics values = values(shape);
        double peak = values.getMax() > 0 ? values.getMax() : values.getMin();
        return peak == 0 ? script.kw() : peak * (shape.actual() ? 1 : script.kw());
    }

    private DoubleSummaryStatistics values(ScriptDemand.Shape shape) {
        return shapes.computeIfAbsent(
                shape.name(), name -> Arrays.stream(shape.active()).summaryStatistics());
    }

    private static double roughly(double value) {
        return new BigDecimal(value, new MathContext(2)).doubleValue();
    }
}
