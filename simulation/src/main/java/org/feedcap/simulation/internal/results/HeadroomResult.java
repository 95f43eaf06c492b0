package org.feedcap.simulation.internal.results;

import java.util.Collections;
import java.util.List;

/**
 * The headroom of every household, in the feeder's order.
 *
 * @param nameplate the same on the nameplate basis; empty if that is the basis of {@code households} too
 */
public record HeadroomResult(List<Headroom> households, List<Headroom> nameplate) {
    public Headroom least() {
        return Collections.min(households, Headroom.LEAST_FIRST);
    }

    public Headroom most() {
        return Collections.max(households, Headroom.LEAST_FIRST);
    }

    public double medianKwp() {
        return medianKwp(households);
    }

    public boolean medianAtLeast() {
        return medianAtLeast(households);
    }

    /** NaN if there is none to compare with. */
    public double nameplateMedianKwp() {
        return nameplate.isEmpty() ? Double.NaN : medianKwp(nameplate);
    }

    public boolean nameplateMedianAtLeast() {
        return !nameplate.isEmpty() && medianAtLeast(nameplate);
    }

    /** Of the medians. NaN where the nameplate's is nothing, or either is only a lower bound. */
    public double gainOverNameplate() {
        return nameplateMedianKwp() > 0 && !nameplateMedianAtLeast() && !medianAtLeast()
                ? medianKwp() / nameplateMedianKwp() - 1
                : Double.NaN;
    }

    private static double medianKwp(List<Headroom> all) {
        double[] kwp = all.stream().mapToDouble(Headroom::kwp).sorted().toArray();
        return Math.rint(1e9 * (kwp[(kwp.length - 1) / 2] + kwp[kwp.length / 2]) / 2) / 1e9;
    }

    private static boolean medianAtLeast(List<Headroom> all) {
        return 2 * all.stream().filter(Headroom::atLeast).count() >= all.size();
    }
}
