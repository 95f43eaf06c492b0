package org.feedcap.powerflow.internal.plants;

import org.feedcap.powerflow.internal.model.Injections;

/** What a plant feeds in over all its phases, while its voltage is within its band. It remembers nothing. */
@FunctionalInterface
public interface PlantOutput {
    /** Only a plant with a {@link ScriptPlant.Sensor} looks at {@code sensedPu}. */
    void at(Injections in, int column, double sensedPu, FedPower into);

    /** Positive into the grid. */
    final class FedPower {
        double kw;
        double kvar;

        public void set(double activeKw, double reactiveKvar) {
            kw = activeKw;
            kvar = reactiveKvar;
        }

        boolean isSameAs(FedPower other) {
            return kw == other.kw && kvar == other.kvar;
        }
    }
}
