package org.feedcap.scenario.internal.model;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The remedies to try where a scenario breaks a limit.
 *
 * @param statedCosts the keys of {@code costs} that differ from their defaults
 */
public record RemedySpec(
        List<Kind> kinds, Costs costs, Set<String> statedCosts, CaseVariants variants, Location location) {
    /** What can be done. */
    public enum Kind {
        CAP,
        FLEXIBLE_CAP,
        VOLT_VAR,
        TAP,
        TAP_CHANGER,
        TRANSFORMER,
        CABLE;

        /** As a case and the results spell it. */
        public String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /**
     * The standard parts and what they cost, in the tariff's currency.
     *
     * @param transformer for one of up to 630 kVA
     * @param tapChanger what a regulated transformer costs more than a plain one
     * @param tap for moving one transformer's off-load tap
     * @param controlPerYear for each household with a flexible cap
     */
    public record Costs(
            double interest,
            CableType cableType,
            double cablePerKm,
            double cableYears,
            double transformer,
            double tapChanger,
            double tap,
            double transformerYears,
            double controlPerYear,
            double lossesPerKwh,
            InverterSpec.Preset voltVarPreset) {
        /** The equal yearly payment that repays an investment with its interest. */
        public double annuity(double investment, double years) {
            return interest == 0 ? investment / years : investment * interest / (1 - Math.pow(1 + interest, -years));
        }
    }
}
