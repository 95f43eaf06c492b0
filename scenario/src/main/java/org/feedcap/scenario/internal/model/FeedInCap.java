package org.feedcap.scenario.internal.model;

/** The limit on a household's net export. */
public sealed interface FeedInCap {

    /** The limit for a plant of this size; infinite if there is none, or if it changes. */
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

    /** In kW, or as a share of the kWp. */
    record Series(SeriesFile file) implements FeedInCap {
        @Override
        public double kw(double pvKwp) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /**
     * A limit that the operator works out from the state of the feeder.
     *
     * @param everyS how long each limit holds; 0 for one step
     * @param floor a share or a power, below which the limit never falls
     */
    record Flexible(Mode mode, Allocation allocation, int everyS, FeedInCap floor, Location location)
            implements FeedInCap {
        /** What the operator takes the flexible households to export. */
        public enum Mode {
            /** All that the limit allows. */
            ENVELOPE,
            /** What they have to export. */
            ON_DEMAND
        }

        /** How the feeder's room is shared out. */
        public enum Allocation {
            BY_SIZE,
            EQUAL,
            MOST_ENERGY
        }

        @Override
        public double kw(double pvKwp) {
            return Double.POSITIVE_INFINITY;
        }
    }
}
