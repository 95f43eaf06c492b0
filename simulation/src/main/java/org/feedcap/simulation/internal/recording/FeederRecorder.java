package org.feedcap.simulation.internal.recording;

import java.util.Arrays;
import java.util.List;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.MonitoredElement;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.scenario.internal.model.LimitsSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.grid.GridRun;
import org.feedcap.simulation.internal.grid.OperatingPoint;
import org.feedcap.simulation.internal.intervals.IntervalValues;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.qsts.Block;
import org.feedcap.simulation.internal.results.ChartData;
import org.jspecify.annotations.Nullable;

/** Reduces a feeder's 10-minute values to their extremes, and keeps the interval that is worst against its limits. */
final class FeederRecorder {
    static final List<String> ROWS = List.of("v_max_pu", "v_min_pu", "transformer_pct", "line_pct");

    private static final int HIGHEST_V = 0;
    private static final int LOWEST_V = 1;
    private static final int TRANSFORMER = 2;
    private static final int LINE = 3;
    private static final float NONE = Float.NEGATIVE_INFINITY;

    private final GridRun run;
    private final Feeder feeder;
    private final Scenario scenario;
    private final float[] perNominalV;
    private float[][] rows = new float[ROWS.size()][0];
    private float[] risePu = new float[0];
    private float worstExcess = NONE;
    private @Nullable KeptInterval worst;

    private record KeptInterval(int interval, OperatingPoint point, float[] loading, boolean undervoltage) {}

    FeederRecorder(Scenario scenario, GridRun run) {
        this.scenario = scenario;
        this.run = run;
        feeder = run.grid().feeder();
        perNominalV = new float[feeder.ports().size()];
        for (Port port : feeder.ports()) {
            perNominalV[port.index()] =
                    (float) (1 / feeder.customers().get(port.customer()).nominalV(port));
        }
    }

    /** Of the block last added, in the order of {@link #ROWS}. */
    float[][] rows() {
        return rows;
    }

    /** Fills in how far each interval lies beyond its nearest limit, on the scale by which verdicts rank breaches. */
    void add(Block block, float[] excess) {
        IntervalValues intervals = run.intervals();
        if (risePu.length < intervals.count) {
            rows = new float[ROWS.size()][intervals.count];
            risePu = new float[intervals.count];
        }
        findExtremes(intervals);
        findExcess(excess, intervals.count);
        int column = -1;
        for (int i = 0; i < intervals.count; i++) {
            if (excess[i] > worstExcess) {
                worstExcess = excess[i];
                column = i;
            }
        }
        if (column >= 0) {
            worst = keep(block, intervals, column);
        }
    }

    private void findExtremes(IntervalValues intervals) {
        int count = intervals.count;
        for (float[] row : rows) {
            Arrays.fill(row, NONE);
        }
        Arrays.fill(risePu, NONE);
        for (int port = 0; port < perNominalV.length; port++) {
            raise(rows[HIGHEST_V], intervals.highV[port], perNominalV[port], count);
            raise(rows[LOWEST_V], intervals.lowV[port], -perNominalV[port], count);
        }
        for (int port = 0; port < intervals.riseV.length; port++) {
            raise(risePu, intervals.riseV[port], perNominalV[port], count);
        }
        for (int row = 0; row < intervals.loading.length; row++) {
            MonitoredElement element = feeder.elements().get(row);
            if (element.rated()) {
                int kind = element.kind() == MonitoredElement.Kind.TRANSFORMER ? TRANSFORMER : LINE;
                raise(rows[kind], intervals.loading[row], 100, count);
            }
        }
        for (int i = 0; i < count; i++) {
            rows[LOWEST_V][i] = -rows[LOWEST_V][i];
        }
    }

    private static void raise(float[] highest, float[] values, float factor, int count) {
        for (int i = 0; i < count; i++) {
            highest[i] = Math.max(highest[i], factor * values[i]);
        }
    }

    private void findExcess(float[] excess, int count) {
        LimitsSpec limits = scenario.limits();
        Arrays.fill(excess, NONE);
        beyond(excess, rows[HIGHEST_V], 1, upperPu(), count);
        beyond(excess, rows[LOWEST_V], -1, -limits.voltage().minPu(), count);
        if (limits.transformer().isPresent()) {
            beyond(excess, rows[TRANSFORMER], 0.01f, limits.transformer().getAsDouble(), count);
        }
        if (limits.lines().isPresent()) {
            beyond(excess, rows[LINE], 0.01f, limits.lines().getAsDouble(), count);
        }
        if (limits.voltageRise().isPresent()) {
            beyond(excess, risePu, 1, limits.voltageRise().getAsDouble(), count);
        }
    }

    /** Without a voltage limit, the highest voltage is still the worst interval if nothing else is near a limit. */
    private double upperPu() {
        return Math.min(scenario.limits().voltage().maxPu(), 1.5);
    }

    private static void beyond(float[] excess, float[] values, float factor, double signedBound, int count) {
        float bound = (float) signedBound;
        float scale = 1 / Math.max(1, Math.abs(bound));
        for (int i = 0; i < count; i++) {
            excess[i] = Math.max(excess[i], (factor * values[i] - bound) * scale);
        }
    }

    private KeptInterval keep(Block block, IntervalValues intervals, int column) {
        int interval = intervals.number[column];
        float[] loading = new float[intervals.loading.length];
        for (int row = 0; row < loading.length; row++) {
            loading[row] = intervals.loading[row][column];
        }
        OperatingPoint point =
                OperatingPoint.of(run, block.firstStep(), run.grid().windows().ofInterval(interval));
        boolean undervoltage = 1 - rows[LOWEST_V][column] > rows[HIGHEST_V][column] - 1;
        return new KeptInterval(interval, point, loading, undervoltage);
    }

    /** Has OpenDSS solve the worst interval for every bus; null if no interval had a solution. */
    ChartData.@Nullable Snapshot snapshot() {
        KeptInterval kept = worst;
        if (kept == null) {
            return null;
        }
        return new ChartData.Snapshot(
                new ChartData.Plan(feeder.topology(), feeder.customers(), feeder.elements()),
                run.grid().windows().time(kept.interval()),
                feeder.busVoltages(meanPowers(kept)),
                kept.loading());
    }

    private Injections meanPowers(KeptInterval kept) {
        Injections steps = kept.point().injections();
        int stepS = scenario.period().stepS();
        int fromS = kept.interval() % run.grid().windows().intervalsPerWindow() * Windows.INTERVAL_S;
        int toS = Math.min(fromS + Windows.INTERVAL_S, kept.point().steps() * stepS);
        Injections mean = feeder.newInjections(1);
        float[] stepsPu = steps.sourcePu;
        float[] sourcePu = new float[1];
        for (int t = fromS / stepS; t * stepS < toS; t++) {
            float weight = (Math.min(toS, (t + 1) * stepS) - Math.max(fromS, t * stepS)) / (float) (toS - fromS);
            for (int port = 0; port < perNominalV.length; port++) {
                mean.kw[port][0] += weight * steps.kw[port][t];
                mean.kvar[port][0] += weight * steps.kvar[port][t];
            }
            mean.sunKwPerKwp[0] += weight * steps.sunKwPerKwp[t];
            sourcePu[0] += stepsPu == null ? 0 : weight * stepsPu[t];
        }
        mean.timeS[0] = steps.timeS[0] + fromS;
        mean.stepS = steps.stepS;
        mean.sinceNewYearS = steps.sinceNewYearS;
        mean.sourcePu = stepsPu == null ? null : sourcePu;
        int middle = (fromS + toS) / 2 / stepS;
        mean.heldPositions = steps.heldPositions == null
                ? null
                : Arrays.stream(steps.heldPositions)
                        .map(row -> new double[] {row[middle]})
                        .toArray(double[][]::new);
        FeederSpec spec = scenario.feeder();
        if (kept.undervoltage() && spec != null && spec.source() instanceof FeederSpec.Source.Range range) {
            mean.sourcePu = new float[] {(float) range.minPu()};
            // The positions that are kept belong to the highest source voltage.
            mean.heldPositions = null;
        }
        return mean;
    }
}
