package org.feedcap.dss.internal.opendss;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.feedcap.input.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What a case says about its feeder beyond the script. Null leaves a value to the script or to inference.
 *
 * @param sourcePu replaces the pu of every Vsource, on its own base
 * @param nominalV phase to neutral, at the low-voltage customers
 * @param ratingsA supplies or replaces the ratings of lines, by line code in any letter case
 * @param additions customers that the script does not have
 * @param origins where the user named a line code or an addition's bus, for messages
 */
public record FeederOptions(
        @Nullable Double frequencyHz,
        @Nullable Double sourcePu,
        @Nullable Double nominalV,
        LoadModel loadModel,
        Generation generation,
        Map<String, Double> ratingsA,
        List<Addition> additions,
        Origins origins,
        Fallbacks fallbacks,
        Taps taps,
        Reinforcement reinforcement) {

    public static final FeederOptions DEFAULTS = new FeederOptions(
            null,
            null,
            null,
            LoadModel.CONSTANT_POWER,
            Generation.SCRIPT,
            Map.of(),
            List.of(),
            new Origins(Map.of(), Map.of()),
            new Fallbacks(null, false, false),
            new Taps(null, null),
            new Reinforcement(List.of(), List.of()));

    /** How a customer's power depends on its voltage. */
    public enum LoadModel {
        /** Not at all. */
        CONSTANT_POWER,
        /** By the model and the voltage band that the script gives the Load. */
        SCRIPT
    }

    /** What becomes of the script's PVSystems, Generators and Storage, and of their controls. */
    public enum Generation {
        /** They become ports where that lets the reduced engine solve the feeder. */
        SCRIPT,
        /** They stay OpenDSS's own elements, apart from PV that is a constant power. */
        IN_OPENDSS,
        OFF
    }

    /**
     * What is done where the script falls short.
     *
     * @param siteHz the public supply's frequency at the site, for a script that states none; null if it is not known
     * @param dropUnsupplied leaves out the customers and uncontrolled PV that have no voltage, in place of an error
     * @param estimateRatings rates from their resistance the conductors that nobody rated
     */
    public record Fallbacks(@Nullable Double siteHz, boolean dropUnsupplied, boolean estimateRatings) {}

    /** It comes after the script's customers, on every phase of its bus. */
    public record Addition(String name, String bus) {}

    /** What a case adds to its transformers. The list of their names may be empty where the feeder has just one. */
    public record Taps(@Nullable OffLoadTap offLoad, @Nullable TapChanger changer) {}

    /** The ratio is a factor on the low side's voltage. */
    public record OffLoadTap(List<String> transformers, double ratio, Origin origin) {}

    /**
     * An on-load tap changer, whose middle position is the transformer's present tap.
     *
     * @param band its whole width, in per unit
     * @param outlastsStep whether the delay is at least as long as a step of the study
     */
    public record TapChanger(
            List<String> transformers,
            int positions,
            double step,
            double targetPu,
            double band,
            double delayS,
            boolean outlastsStep,
            Origin origin) {}

    /** The larger transformers and the cables that a case adds. */
    public record Reinforcement(List<TransformerSize> transformers, List<Cable> cables) {}

    /** The rating of a transformer's first winding. */
    public record TransformerSize(String transformer, double kva, Origin origin) {}

    /**
     * A cable beside a chain of lines, or in their place.
     *
     * @param along the lines' names, each line meeting the next
     * @param type a name that may stand in a command
     */
    public record Cable(
            List<String> along,
            boolean replace,
            String type,
            double ohmsPerKm,
            double henriesPerKm,
            double ratingA,
            Origin origin) {}

    /** A name without a place is reported against the script. */
    public record Origins(Map<String, Origin> lineCodes, Map<String, Origin> additions) {}

    /** Words a problem for the place where the user wrote something. */
    @FunctionalInterface
    public interface Origin {
        Problem problem(String cause, String remedy);
    }

    public FeederOptions {
        ratingsA = Map.copyOf(ratingsA);
    }

    public FeederOptions withFrequencyHz(double hz) {
        return changed(builder -> builder.frequencyHz = hz);
    }

    public FeederOptions withSourcePu(double pu) {
        return changed(builder -> builder.sourcePu = pu);
    }

    public FeederOptions withNominalV(double volts) {
        return changed(builder -> builder.nominalV = volts);
    }

    public FeederOptions with(LoadModel model) {
        return changed(builder -> builder.loadModel = model);
    }

    public FeederOptions with(Generation choice) {
        return changed(builder -> builder.generation = choice);
    }

    public FeederOptions withRatingsA(Map<String, Double> byLineCode) {
        return changed(builder -> builder.ratingsA = byLineCode);
    }

    /** After those that are added already. */
    public FeederOptions with(Addition customer) {
        return changed(builder -> builder.additions =
                Stream.concat(additions.stream(), Stream.of(customer)).toList());
    }

    public FeederOptions with(Fallbacks choices) {
        return changed(builder -> builder.fallbacks = choices);
    }

    public FeederOptions with(Taps added) {
        return changed(builder -> builder.taps = added);
    }

    public FeederOptions with(Reinforcement added) {
        return changed(builder -> builder.reinforcement = added);
    }

    public FeederOptions with(Origins places) {
        return changed(builder -> builder.origins = places);
    }

    private FeederOptions changed(Consumer<Builder> change) {
        Builder builder = new Builder(this);
        change.accept(builder);
        return builder.build();
    }

    private static final class Builder {
        private @Nullable Double frequencyHz;
        private @Nullable Double sourcePu;
        private @Nullable Double nominalV;
        private LoadModel loadModel;
        private Generation generation;
        private Map<String, Double> ratingsA;
        private List<Addition> additions;
        private Origins origins;
        private Fallbacks fallbacks;
        private Taps taps;
        private Reinforcement reinforcement;

        Builder(FeederOptions from) {
            frequencyHz = from.frequencyHz;
            sourcePu = from.sourcePu;
            nominalV = from.nominalV;
            loadModel = from.loadModel;
            generation = from.generation;
            ratingsA = from.ratingsA;
            additions = from.additions;
            origins = from.origins;
            fallbacks = from.fallbacks;
            taps = from.taps;
            reinforcement = from.reinforcement;
        }

        FeederOptions build() {
            return new FeederOptions(
                    frequencyHz,
                    sourcePu,
                    nominalV,
                    loadModel,
                    generation,
                    ratingsA,
                    additions,
                    origins,
                    fallbacks,
                    taps,
                    reinforcement);
        }
    }
}
