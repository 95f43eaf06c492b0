package org.feedcap.fmu.internal.importer;

/**
 * One of FeedCap's quantities, joined to a variable of the FMU.
 *
 * @param factor turns FeedCap's unit and sign into the FMU's
 * @param alternative whether the FMU counts it in {@link HouseholdSignal#alternative()}, so that a size of the household comes in too
 */
record VariableLink(HouseholdSignal slot, DeclaredVariable variable, double factor, boolean alternative) {
    /** The sizes through which shares and amounts turn into each other. */
    record Sizes(double nominalV, double pvKwp, double batteryKwh) {}

    /** The FMU's value for one of FeedCap's unit. */
    double scale(Sizes sizes) {
        if (!alternative) {
            return factor;
        }
        return switch (slot) {
            case VOLTAGE_PU -> factor * sizes.nominalV();
            case FEED_IN_CAP -> factor * sizes.pvKwp();
            case INITIAL_SOC -> factor * sizes.batteryKwh();
            case SOC_KWH -> factor / sizes.batteryKwh();
            default -> throw new IllegalStateException(slot + " has no alternative");
        };
    }
}
