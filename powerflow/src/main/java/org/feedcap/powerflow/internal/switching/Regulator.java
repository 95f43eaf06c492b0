package org.feedcap.powerflow.internal.switching;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A tap changer or a line regulator, which decides as OpenDSS's RegControl does for power in the forward direction.
 *
 * @param element the row of its transformer's position
 * @param sensors for each phase that it may read the winding's voltage, then the same with line-drop compensation
 */
public record Regulator(
        String name, int element, List<VoltageSensor> sensors, Phases phases, Band band, Range range, Delays delays)
        implements NetworkControl {
    /** The static mode goes this share of the way at once. */
    private static final double STATIC_SHARE = 0.7;

    /**
     * In per unit of the target, which is the sensors' base.
     *
     * @param limitPu the winding's own voltage is kept below it; infinite if there is no limit
     */
    public record Band(double widthPu, double limitPu) {}

    /**
     * The taps, in per unit.
     *
     * @param tapPerPu the change of tap that raises the reading by 1 pu; negative if the tap is on another winding
     * @param mostSteps at once, in the static mode; 0 holds the tap still
     */
    public record Range(double min, double max, double step, double tapPerPu, int mostSteps) {}

    /**
     * Before the first step of a move, and between its steps.
     *
     * @param inverse whether the first shortens as the voltage lies further outside the band
     */
    public record Delays(double firstS, double nextS, boolean inverse) {}

    @Override
    public Running start(ControlQueue queue, double[] positions) {
        return new Running() {
            private long pendingSteps;
            private boolean armed;
            private ControlQueue.@Nullable Action first;

            @Override
            public void sample(float[][] sensedPu, int column) {
                int count = sensedPu.length / 2;
                int phase = phases.choose(sensedPu, count, column);
                double errorPu = 1.0 - sensedPu[count + phase][column];
                double headroomPu = band.limitPu() - sensedPu[phase][column];
                if (range.mostSteps() == 0 || (Math.abs(errorPu) <= band.widthPu() / 2 && headroomPu >= 0)) {
                    pendingSteps = 0;
                    if (armed) {
                        queue.cancel(first);
                        armed = false;
                    }
                    return;
                }
                pendingSteps =
                        (long) Math.rint((headroomPu < 0 ? headroomPu : errorPu) * range.tapPerPu() / range.step());
                double tap = positions[element];
                if (!armed && pendingSteps != 0 && (pendingSteps > 0 ? tap < range.max() : tap > range.min())) {
                    double urgency = delays.inverse() ? Math.min(10, 2 * Math.abs(errorPu) / band.widthPu()) : 1;
                    first = queue.push(delays.firstS() / urgency, this);
                    armed = true;
                }
            }

            @Override
            public void act() {
                long most = queue.isTimed() ? 1 : range.mostSteps();
                long steps = Long.signum(pendingSteps)
                        * Math.min(most, Math.max(1, (long) (STATIC_SHARE * Math.abs(pendingSteps))));
                if (steps != 0) {
                    double tap = positions[element] + steps * range.step();
                    positions[element] = Math.max(range.min(), Math.min(range.max(), tap));
                }
                pendingSteps = queue.isTimed() ? pendingSteps - steps : 0;
                if (pendingSteps == 0) {
                    armed = false;
                } else {
                    queue.push(delays.nextS(), this);
                }
            }

            @Override
            public Runnable checkpoint() {
                long savedSteps = pendingSteps;
                boolean wasArmed = armed;
                ControlQueue.Action savedFirst = first;
                return () -> {
                    pendingSteps = savedSteps;
                    armed = wasArmed;
                    first = savedFirst;
                };
            }
        };
    }
}
