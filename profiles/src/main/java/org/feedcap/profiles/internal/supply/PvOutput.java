package org.feedcap.profiles.internal.supply;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.feedcap.scenario.internal.model.RoofFace;

/** What PV offers before any clipping at the inverter. It is never negative. */
public final class PvOutput {
    private final Profile profile;
    private final boolean perKwp;
    private final DoubleSupplier yearlySum;
    private double annualKwh = Double.NaN;

    PvOutput(Profile profile, boolean perKwp, DoubleSupplier yearlySum) {
        this.profile = profile;
        this.perKwp = perKwp;
        this.yearlySum = yearlySum;
    }

    /** Of a plant on several roof faces, from the output per kWp of each. */
    static PvOutput of(List<RoofFace> roofs, List<PvOutput> faces) {
        List<SumProfile.Term> terms = IntStream.range(0, faces.size())
                .mapToObj(i ->
                        new SumProfile.Term(faces.get(i).profile, roofs.get(i).share(), Double.POSITIVE_INFINITY))
                .toList();
        return new PvOutput(new SumProfile(terms), true, () -> IntStream.range(0, faces.size())
                .mapToDouble(i -> roofs.get(i).share() * faces.get(i).annualKwh())
                .sum());
    }

    /** In kW per kWp if {@link #perKwp()}, else in kW of the plant that was measured. */
    public Profile profile() {
        return profile;
    }

    public boolean perKwp() {
        return perKwp;
    }

    /** The profile's energy in a whole year. The first call may have to generate that year. */
    public synchronized double annualKwh() {
        if (Double.isNaN(annualKwh)) {
            annualKwh = yearlySum.getAsDouble();
        }
        return annualKwh;
    }
}
