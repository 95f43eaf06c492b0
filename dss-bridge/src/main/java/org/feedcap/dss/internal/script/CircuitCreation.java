package org.feedcap.dss.internal.script;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Whether the script has made its circuit yet, and at which frequency. */
final class CircuitCreation {
    /** The classes whose objects OpenDSS lets a script define ahead of its circuit. */
    static final Set<String> NEEDS_NONE = Set.of(("linecode wiredata cndata tsdata linegeometry linespacing xfmrcode"
                    + " loadshape tshape priceshape growthshape xycurve spectrum tcc_curve")
            .split(" "));

    private static final double ENGINE_DEFAULT_HZ = 60;
    private static final double MOST_HZ = 10_000;

    private final Script script;
    private final ScriptFiles files;
    private final BiConsumer<ScriptLine, Runnable> attempt;
    private final @Nullable Double forcedHz;
    private final List<Runnable> postponed = new ArrayList<>();
    private OptionalDouble setHz = OptionalDouble.empty();
    private OptionalDouble sourceHz = OptionalDouble.empty();
    private double builtAtHz;
    private boolean exists;
    private boolean statesSourceKv;

    /** The attempt runs a step and reports its mistakes at a place. */
    CircuitCreation(
            Script script, ScriptFiles files, BiConsumer<ScriptLine, Runnable> attempt, @Nullable Double forcedHz) {
        this.script = script;
        this.files = files;
        this.attempt = attempt;
        this.forcedHz = forcedHz;
    }

    boolean exists() {
        return exists;
    }

    void require() {
        if (!exists) {
            throw new CommandError(
                    "The script has made no circuit.",
                    "Name the feeder's master script, or start this one with 'New Circuit.NAME basekv=...'.");
        }
    }

    void begin() {
        builtAtHz = forcedHz != null ? forcedHz : setHz.orElse(ENGINE_DEFAULT_HZ);
        script.run("set defaultbasefrequency=" + builtAtHz);
        exists = true;
    }

    /** Keeps a line until there is a circuit, since a line code takes its frequency from that. */
    void postpone(Runnable line, ScriptLine place) {
        Path folder = files.folder();
        postponed.add(() -> {
            files.enter(folder);
            attempt.accept(place, line);
        });
    }

    boolean isPostponing() {
        return !postponed.isEmpty();
    }

    void catchUp() {
        Path folder = files.folder();
        List<Runnable> lines = List.copyOf(postponed);
        postponed.clear();
        lines.forEach(Runnable::run);
        files.enter(folder);
    }

    void clear() {
        script.clear();
        postponed.clear();
        exists = false;
        statesSourceKv = false;
    }

    double builtAtHz() {
        return builtAtHz;
    }

    boolean statesSourceKv() {
        return statesSourceKv;
    }

    OptionalDouble statedHz() {
        return setHz.isPresent() ? setHz : sourceHz;
    }

    /** "Set Frequency" alone also starts harmonic studies, so it never overrules a base frequency. */
    void setFrequency(Argument option) {
        if (setHz.isEmpty() || !option.name().equals("frequency")) {
            setHz = OptionalDouble.of(hertz(option));
        }
    }

    /** Takes note of a source's property. At any other frequency than the circuit's it would give no voltage. */
    Argument ofSource(Argument property) {
        statesSourceKv |= property.name().equals("basekv");
        if (!property.name().equals("frequency") && !property.name().equals("basefreq")) {
            return property;
        }
        sourceHz = OptionalDouble.of(hertz(property));
        return property.withValue(Double.toString(builtAtHz));
    }

    private static double hertz(Argument argument) {
        double hz = Formula.valueOf(argument.value());
        if (!(hz >= 1 && hz <= MOST_HZ)) {
            throw new CommandError(
                    "'" + argument.value().strip() + "' is no frequency.", "Write it in hertz, such as 50 or 60.");
        }
        return hz;
    }
}
