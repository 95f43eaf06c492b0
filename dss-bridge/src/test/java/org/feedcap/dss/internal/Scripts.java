package org.feedcap.dss.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.feedcap.dss.internal.opendss.FeederLoader;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.powerflow.internal.model.Feeder;

/** Tiny feeders for tests. */
final class Scripts {
    /** A stiff three-phase source of 240 V to earth, at bus "src". Three lines long. */
    static final String SOURCE =
            """
            Clear
            Set DefaultBaseFrequency=50
            New Circuit.test bus1=src basekv=(0.24 3 sqrt *) pu=1 r1=1e-7 x1=1e-7 r0=1e-7 x0=1e-7
            """;

    /**
     * Five lines long.
     *
     * <pre>
     * src.1 --- 0.25 ohm --- household.1 --+
     *                                Load
     * earth --- 0.25 ohm --- household.4 --+
     * </pre>
     */
    static final String ONE_HOUSEHOLD = SOURCE
            + """
            New Line.service phases=2 bus1=src.1.0 bus2=home.1.4 r1=0.25 r0=0.25 x1=0 x0=0 c1=0 c0=0 normamps=100
            New Load.Home phases=1 bus1=home.1.4 kv=0.23 kw=2 pf=0.8
            """;

    private Scripts() {}

    /** By hand, for a load of unity power factor behind a resistance: U * (E - U) / R = P. */
    static double voltsBehind(double sourceV, double ohms, double kw) {
        return (sourceV + Math.sqrt(sourceV * sourceV - 4 * ohms * 1000 * kw)) / 2;
    }

    static Path write(Path folder, String name, String text) {
        try {
            Path file = folder.resolve(name);
            Files.createDirectories(file.getParent());
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Feeder open(Path folder, String script) {
        return open(folder, script, FeederOptions.DEFAULTS);
    }

    static Feeder open(Path folder, String script, FeederOptions options) {
        return FeederLoader.open(write(folder, "master.dss", script), options);
    }
}
