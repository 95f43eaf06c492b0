package org.feedcap.scenario.internal.model;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The OpenDSS model and how to read it.
 *
 * @param nominalV phase to neutral; empty to work it out from the model
 * @param frequencyHz empty to infer it from the script
 * @param generation false removes the script's own PVSystems, Generators and Storage with their controls
 * @param siteHz the frequency of the public supply at the site; empty if the site does not tell
 */
public record FeederSpec(
        Path file,
        OptionalDouble nominalV,
        OptionalDouble frequencyHz,
        Source source,
        LoadModel loadModel,
        boolean generation,
        List<Rating> ratings,
        Unsupplied unsupplied,
        UnratedLines unratedLines,
        OptionalDouble siteHz,
        @Nullable Tap tap,
        @Nullable TapChanger tapChanger,
        List<TransformerSize> transformerSizes,
        List<Cable> cables,
        Location location) {

    public FeederSpec {
        ratings = List.copyOf(ratings);
    }

    /** The voltage of every Vsource, in per unit of its own base. */
    public sealed interface Source {

        record AsScripted() implements Source {}

        record Fixed(double pu) implements Source {}

        /** Overvoltage is checked at {@code maxPu} and undervoltage at {@code minPu}. */
        record Range(double minPu, double maxPu) implements Source {}

        record Measured(SeriesFile series) implements Source {}
    }

    /** Whether loads draw their power at any voltage, or follow the script's models and bands. */
    public enum LoadModel {
        CONSTANT_POWER,
        SCRIPT
    }

    /** What becomes of customers that have no voltage. */
    public enum Unsupplied {
        ERROR,
        DROP
    }

    /** Whether lines that nobody rated never bind, or are rated from their resistance. */
    public enum UnratedLines {
        IGNORE,
        ESTIMATE
    }

    /**
     * An off-load tap.
     *
     * @param transformers empty for the feeder's only one
     * @param ratio a factor on the low side's voltage
     */
    public record Tap(List<String> transformers, double ratio, Location location) {}

    /**
     * An on-load tap changer.
     *
     * @param transformers empty for the feeder's only one
     * @param band its whole width, in per unit
     * @param outlastsStep whether the delay is at least as long as the period's step
     */
    public record TapChanger(
            List<String> transformers,
            int positions,
            double step,
            double targetPu,
            double band,
            double delayS,
            boolean outlastsStep,
            Location location) {}

    /** Another rating for one of the script's transformers. */
    public record TransformerSize(String transformer, double kva, Location location) {}

    /** A cable beside a chain of the script's lines, or in their place. */
    public record Cable(List<String> along, CableType type, boolean replace, Location location) {}

    /** The rated current of all lines with one line code, which is in lower case. */
    public record Rating(String lineCode, double currentA, Location location) {}
}
