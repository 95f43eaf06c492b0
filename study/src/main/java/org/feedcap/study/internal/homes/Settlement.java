package org.feedcap.study.internal.homes;

import java.util.List;
import java.util.stream.IntStream;
import org.feedcap.study.internal.casefile.FeedInCap;
import org.feedcap.study.internal.casefile.HouseholdSpec;
import org.jspecify.annotations.Nullable;

/**
 * All households of one run, in the feeder's order. It gives them as configured, or with the PV under trial changed:
 * that is all PV but the existing plants. Batteries, inverters and caps that are sized by the PV follow it.
 */
public final class Settlement {
    private final List<Plot> plots;
    private final @Nullable FeedInCap trialCap;

    Settlement(List<Plot> plots) {
        this(plots, null);
    }

    private Settlement(List<Plot> plots, @Nullable FeedInCap trialCap) {
        this.plots = plots;
        this.trialCap = trialCap;
    }

    /** The same households with another cap on the PV under trial. */
    public Settlement withCap(FeedInCap cap) {
        return new Settlement(plots, cap);
    }

    public int size() {
        return plots.size();
    }

    public List<HouseholdSpec> specs() {
        return plots.stream().map(Plot::spec).toList();
    }

    /** Each household's demand in a whole year. */
    public List<Double> annualKwh() {
        return plots.stream().map(Plot::annualKwh).toList();
    }

    public List<Home> asConfigured() {
        return plots.stream()
                .map(plot -> plot.home(plot.configuredKwp(), cap(plot)))
                .toList();
    }

    /** Every plant under trial has this size. */
    public List<Home> uniform(double kwp) {
        return plots.stream()
                .map(plot -> plot.home(plot.underTrial() ? kwp : plot.configuredKwp(), cap(plot)))
                .toList();
    }

    /** Without the PV under trial and the batteries that come with it. */
    public List<Home> baseline() {
        return plots.stream()
                .map(plot -> plot.underTrial() || plot.hasOnlyDemand()
                        ? Home.plain(plot.spec().name(), plot.load())
                        : plot.home(plot.configuredKwp(), cap(plot)))
                .toList();
    }

    /** Without any PV or battery. */
    public List<Home> demandAlone() {
        return plots.stream()
                .map(plot -> Home.plain(plot.spec().name(), plot.load()))
                .toList();
    }

    /** The places of the households whose PV is under trial. */
    public List<Integer> underTrial() {
        return IntStream.range(0, plots.size())
                .filter(i -> plots.get(i).underTrial())
                .boxed()
                .toList();
    }

    public double existingKwp() {
        return plots.stream()
                .filter(plot -> !plot.underTrial())
                .mapToDouble(Plot::configuredKwp)
                .sum();
    }

    private FeedInCap cap(Plot plot) {
        return trialCap != null && plot.underTrial() ? trialCap : plot.spec().cap();
    }
}
