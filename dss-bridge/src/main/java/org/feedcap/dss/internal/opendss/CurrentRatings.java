package org.feedcap.dss.internal.opendss;

import java.util.Arrays;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.script.Argument;
import org.feedcap.powerflow.internal.model.MonitoredElement;
import org.feedcap.powerflow.internal.network.Branch;
import org.feedcap.powerflow.internal.network.MonitoredBranch;

/** What current the windings of a transformer may carry. */
final class CurrentRatings {
    private CurrentRatings() {}

    /** Every winding's phases are monitored, each against the current that its nameplate kVA gives at its tap. */
    static MonitoredBranch transformer(DssContext engine, Branch branch) {
        engine.select(branch.element());
        double[] kv = numbers(engine.property("kvs"));
        double[] kva = windingKva(numbers(engine.property("kvas")), kv, engine.buses());
        double[] taps = numbers(engine.property("taps"));
        double[] ratedA = new double[branch.nodes().length];
        int lowest = 0;
        for (int winding = 0; winding < kv.length; winding++) {
            double phaseKv = kv[winding] * taps[winding] / (branch.phases() == 1 ? 1 : Math.sqrt(3));
            int first = winding * branch.conductors();
            Arrays.fill(ratedA, first, first + branch.phases(), kva[winding] / branch.phases() / phaseKv);
            lowest = kv[winding] <= kv[lowest] ? winding : lowest;
        }
        double ratingA = ratedA[lowest * branch.conductors()];
        // A star winding shows the current of every coil. With none, the lines' currents hide an unbalanced coil's.
        boolean inDelta = branch.phases() == 3 && !engine.property("conns").matches(".*(wye|series).*");
        if (inDelta) {
            Arrays.setAll(ratedA, conductor -> Math.sqrt(3) * ratedA[conductor]);
        }
        return new MonitoredBranch(
                new MonitoredElement(branch.name(), MonitoredElement.Kind.TRANSFORMER, ratingA, true),
                branch,
                ratedA,
                inDelta);
    }

    /**
     * Windings of one voltage at one bus are the halves of a centre-tapped winding. Scripts mostly give each the whole
     * nameplate, as the base of its impedance, but together they carry no more than the other side.
     */
    private static double[] windingKva(double[] stated, double[] kv, String[] terminals) {
        String[] buses =
                Arrays.stream(terminals).map(bus -> bus.split("\\.", -1)[0]).toArray(String[]::new);
        double[] kva = stated.clone();
        for (int winding = 0; winding < kva.length; winding++) {
            int parts = 0;
            double othersKva = 0;
            for (int other = 0; other < kva.length; other++) {
                if (buses[other].equals(buses[winding]) && kv[other] == kv[winding]) {
                    parts++;
                } else {
                    othersKva = Math.max(othersKva, stated[other]);
                }
            }
            if (parts > 1 && othersKva > 0) {
                kva[winding] = Math.min(stated[winding], othersKva / parts);
            }
        }
        return kva;
    }

    static double[] numbers(String array) {
        return Argument.split(Argument.split(array).get(0).value()).stream()
                .mapToDouble(each -> Double.parseDouble(each.value()))
                .toArray();
    }
}
