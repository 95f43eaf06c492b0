package org.feedcap.powerflow.internal.switching;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Switches a capacitor of one step by voltage, as OpenDSS's CapControl does.
 *
 * @param element the row of the capacitor's position
 * @param onPu it closes below this reading, and opens above {@code offPu}
 * @param deadTimeS how long it stays open at least
 */
public record CapacitorSwitch(
        String name,
        int element,
        List<VoltageSensor> sensors,
        Phases phases,
        double onPu,
        double offPu,
        double onDelayS,
        double offDelayS,
        double deadTimeS)
        implements NetworkControl {
    @Override
    public Running start(ControlQueue queue, double[] positions) {
        return new Running() {
            private double openedAtS = -deadTimeS;
            private ControlQueue.@Nullable Action armed;

            @Override
            public void sample(float[][] sensedPu, int column) {
                double voltsPu = reading(sensedPu, column);
                boolean closed = positions[element] > 0;
                boolean shouldSwitch = closed ? voltsPu > offPu : voltsPu < onPu;
                if (shouldSwitch && armed == null) {
                    double deadS = Math.max(0, deadTimeS - (queue.nowS() - openedAtS));
                    armed = queue.push(closed ? offDelayS : onDelayS + deadS, this);
                } else if (!shouldSwitch && armed != null) {
                    queue.cancel(armed);
                    armed = null;
                }
            }

            @Override
            public void act() {
                if (positions[element] > 0) {
                    openedAtS = queue.nowS();
                }
                positions[element] = 1 - positions[element];
                armed = null;
            }

            @Override
            public Runnable checkpoint() {
                double savedS = openedAtS;
                ControlQueue.Action savedAction = armed;
                return () -> {
                    openedAtS = savedS;
                    armed = savedAction;
                };
            }
        };
    }

    private double reading(float[][] sensedPu, int column) {
        if (phases != Phases.MEAN) {
            return sensedPu[phases.choose(sensedPu, sensedPu.length, column)][column];
        }
        double sum = 0;
        for (float[] row : sensedPu) {
            sum += row[column];
        }
        return sum / sensedPu.length;
    }
}
