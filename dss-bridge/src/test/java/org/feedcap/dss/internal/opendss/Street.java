package org.feedcap.dss.internal.opendss;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.feedcap.dss.internal.script.CrashGuard;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.model.ScriptDemand;

/** A transformer and 300 m of cable to bus b1, to which tests add one three-phase customer and what they are about. */
final class Street {
    /** Six lines long. */
    static final String CABLE =
            """
            Clear
            Set DefaultBaseFrequency=50
            New Circuit.t basekv=11 pu=1.0 MVAsc3=1e5 MVAsc1=1e5
            New Transformer.t1 buses=[sourcebus lv] conns=[delta wye] kvs=[11 0.4] kvas=[100 100] xhl=4 %rs=[0.5 0.5]
            New Linecode.c nphases=3 r1=0.32 x1=0.08 r0=1.28 x0=0.32 c1=0 c0=0 units=km normamps=200
            New Line.l1 bus1=lv bus2=b1 linecode=c length=300 units=m
            """;

    static final String HOUSEHOLD = "New Load.h1 bus1=b1 kv=0.4 kw=30 pf=0.95 vminpu=0.5 vmaxpu=1.5\n";
    static final String TIE = "New Line.tie bus1=lv bus2=b1 linecode=c length=100 units=m\n";

    /** What dss-python gives the household through the cable alone. */
    static final double HOUSEHOLD_V = 224.66;

    private Street() {}

    /** Takes the lines that follow {@link #CABLE}, with a semicolon for a line's end. */
    static Path write(Path folder, String lines) {
        try {
            return Files.writeString(folder.resolve("master.dss"), CABLE + lines.replace(';', '\n'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Feeder open(Path folder, String lines) {
        return open(folder, lines, FeederOptions.DEFAULTS);
    }

    /** Without the crash probe in a second process, which would take most of the time. */
    static Feeder open(Path folder, String lines, FeederOptions options) {
        return FeederLoader.open(write(folder, lines), options, unused -> new CrashGuard() {});
    }

    /** The customer's volts in a study's first step. */
    static double volts(Path folder, String lines) {
        try (Feeder feeder = open(folder, lines)) {
            return volts(feeder, feeder.newInjections(1))[0];
        }
    }

    /** In these columns, with the customer at the first point of its demand. */
    static float[] volts(Feeder feeder, Injections in) {
        ScriptDemand demand = feeder.customers().get(0).demand();
        for (int port = 0; port < in.kw.length; port++) {
            Arrays.fill(in.kw[port], (float) demand.kwAt(0) / in.kw.length);
            Arrays.fill(in.kvar[port], (float) demand.kvarAt(0) / in.kw.length);
        }
        PowerFlowResult out = feeder.newReadings(in.timeS.length);
        try (PowerFlow flow = feeder.openDss()) {
            flow.solve(in, in.timeS.length, out);
        }
        return out.volts[0];
    }
}
