package org.feedcap.scenario.internal.model;

/** The limit on a household's net export. */
public sealed interface FeedInCap {

    /** The limit for a plant of this size; infinite if there is none. */
    double kw(double pvKwp);

    record None() implements FeedInCap {
        @Override
        public double kw(double pvKwp) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** A share of the modules' kWp. */
    record Share(double value) implements FeedInCap {
        @Override
        public double kw(double pvKwp) {
            return value * pvKwp;
        }
    }

    record Kw(double value) implements FeedInCap {
        @Override
        public double kw(double pvKwp) {
            return value;
        }
    }
}
