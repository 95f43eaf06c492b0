package org.feedcap.study.internal.export;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feedcap.controllers.internal.inverter.Curve;
import org.feedcap.controllers.internal.inverter.CurveParameters;
import org.feedcap.controllers.internal.inverter.Inverter;
import org.feedcap.controllers.internal.inverter.InverterParameters;
import org.feedcap.controllers.internal.inverter.Preset;
import org.feedcap.controllers.internal.settings.Parameter;

/**
 * Turns an inverter into a household FMU's parameters. Presets become points if they can, as some depend on the volts.
 */
final class InverterValues {
    /** Damps the loop from a household through the feeder and back, which takes a master two steps. */
    static final int LAG_STEPS = 5;

    private InverterValues() {}

    /** Whether the FMU has parameters for all its points. */
    static boolean fits(Inverter inverter) {
        return curvesOf(inverter).entrySet().stream()
                .allMatch(curve ->
                        2 * curve.getValue().points() <= curve.getKey().all().size());
    }

    static boolean readsVoltage(Inverter inverter) {
        return inverter.voltVar().isUsed() || inverter.voltWatt().isUsed();
    }

    /** The inverter must be one that {@link #fits}. */
    static Map<String, Double> of(Inverter inverter, int stepS) {
        Map<String, Double> values = new HashMap<>();
        values.put(InverterParameters.KVA.name(), inverter.kva());
        values.put(InverterParameters.LAG.name(), (double) LAG_STEPS * stepS);
        if (inverter.lessKvarAtLowOutput()) {
            values.put(InverterParameters.PRESET.name(), InverterParameters.number(Preset.IEEE1547_B));
            return values;
        }
        curvesOf(inverter).forEach((parameters, curve) -> {
            List<Parameter> byTurns = parameters.all();
            for (int point = 0; point < curve.points(); point++) {
                values.put(byTurns.get(2 * point).name(), curve.x(point));
                values.put(byTurns.get(2 * point + 1).name(), curve.y(point));
            }
        });
        return values;
    }

    private static Map<CurveParameters, Curve> curvesOf(Inverter inverter) {
        return Map.of(
                InverterParameters.VOLT_VAR, inverter.voltVar(),
                InverterParameters.VOLT_WATT, inverter.voltWatt(),
                InverterParameters.COS_PHI, inverter.cosPhi());
    }
}
