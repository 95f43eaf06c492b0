package org.feedcap.simulation.internal.results;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.feedcap.scenario.internal.model.RemedySpec;
import org.jspecify.annotations.Nullable;

/**
 * One remedy, or a pair, at the least setting that keeps the limits.
 *
 * @param setting in brief, such as "61%"; if it is not sufficient, the one that came nearest, or empty if there is none
 * @param description the same as a phrase, such as "a cap of 61 %"
 * @param reason why it is not sufficient, as a sentence; empty if it is
 * @param effect null unless it is sufficient
 * @param files null if it has no setting
 * @param cabledLines the lines that new cable follows, as "line.name"
 */
public record Remedy(
        List<RemedySpec.Kind> kinds,
        String setting,
        String description,
        String reason,
        @Nullable Effect effect,
        @Nullable Repetition files,
        List<String> cabledLines) {

    /**
     * What a sufficient remedy brings.
     *
     * @param curtailedKwh in the period, as its own case gives it
     * @param lossesKwh likewise
     * @param hosting null if no household has new PV
     */
    public record Effect(Cost cost, double curtailedKwh, double lossesKwh, @Nullable HostingEstimate hosting) {}

    /**
     * What it costs more than the scenario as configured. All but the investment are for a year.
     *
     * @param control for sending flexible caps
     * @param losses negative where they fall
     * @param households the change in what they pay for energy and earn with it
     * @param curtailedKwh the energy that they lose
     */
    public record Cost(
            double investment, double annuity, double control, double losses, double households, double curtailedKwh) {
        public double operator() {
            return annuity + control + losses;
        }

        public double yearly() {
            return yearly(1);
        }

        /** With all unit costs of equipment times a factor, and the prices of energy as they are. */
        public double yearly(double factor) {
            return factor * (annuity + control) + losses + households;
        }
    }

    /**
     * What {@code uniform} would find, judged on the critical intervals alone.
     *
     * @param kwp with the existing PV
     */
    public record HostingEstimate(double kwp, SearchResult.End end) {}

    /**
     * What repeats it.
     *
     * @param commands for OpenDSS, after the feeder's script; empty if the remedy leaves the grid as it is
     */
    public record Repetition(String caseText, List<String> commands) {}

    /** Such as "cap" or "tap+cap". */
    public String name() {
        return kinds.stream().map(RemedySpec.Kind::key).collect(Collectors.joining("+"));
    }

    public boolean sufficient() {
        return effect != null;
    }

    /** It must be sufficient. */
    public Cost cost() {
        return Objects.requireNonNull(effect).cost();
    }
}
