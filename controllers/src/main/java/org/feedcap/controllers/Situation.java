package org.feedcap.controllers;

/** What a household measures in the step under way. Powers are means over the step. FeedCap alone implements this. */
public interface Situation {
    /** The start of the step, in seconds since 1970-01-01 UTC. */
    double epochS();

    /** The length of the step in hours. */
    double stepH();

    /** The PV power available before curtailment, as AC power. */
    double pvKw();

    /** The household's demand. */
    double loadKw();

    /** PV minus demand; negative in a deficit. */
    double surplusKw();

    /** The highest net export allowed; infinite without a cap. */
    double capKw();

    /** The cap to plan against. Where the cap changes, it is the usual one of the last days. */
    default double expectedCapKw() {
        return capKw();
    }

    /** The usable energy in the battery at the start of the step. */
    double storedKwh();

    /** The free capacity, as the AC energy that can still be charged. */
    double roomKwh();

    /** The price of one imported kWh. */
    double buyPrice();

    /** The price of one exported kWh. */
    double sellPrice();
}
