package org.feedcap.dss.internal.opendss;

import java.util.Map;
import org.feedcap.input.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What a case says about its feeder beyond the script. Null leaves a value to the script or to inference.
 *
 * @param sourcePu replaces the pu of every Vsource, on its own base
 * @param nominalV phase to neutral, at the low-voltage customers
 * @param ratingsA supplies or replaces the ratings of lines, by line code in any letter case
 * @param addition a customer that the script does not have
 * @param origins where the user named a line code or the addition's bus, for messages
 * @param reduceEvenIfSlower offers the reduced engine also where there are too many controls for it to pay
 */
public record FeederOptions(
        @Nullable Double frequencyHz,
        @Nullable Double sourcePu,
        @Nullable Double nominalV,
        LoadModel loadModel,
        Generation generation,
        Map<String, Double> ratingsA,
        @Nullable Addition addition,
        Origins origins,
        Fallbacks fallbacks,
        Taps taps,
        boolean reduceEvenIfSlower) {

    public static final FeederOptions DEFAULTS = new FeederOptions(
            null,
            null,
            null,
            LoadModel.CONSTANT_POWER,
            Generation.SCRIPT,
            Map.of(),
            null,
            new Origins(Map.of(), null),
            new Fallbacks(null, false, false),
            new Taps(null, null),
            false);

    /** How a customer's power depends on its voltage. */
    public enum LoadModel {
        /** Not at all. */
        CONSTANT_POWER,
        /** By the model and the voltage band that the script gives the Load. */
        SCRIPT
    }

    /** What becomes of the script's PVSystems, Generators and Storage, and of their controls. */
    public enum Generation {
        SCRIPT,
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

    /** What a case adds to its transformers. A transformer's name may be null where the feeder has just one. */
    public record Taps(@Nullable OffLoadTap offLoad, @Nullable TapChanger changer) {}

    /** The ratio is a factor on the low side's voltage. */
    public record OffLoadTap(@Nullable String transformer, double ratio, Origin origin) {}

    /**
     * An on-load tap changer, whose middle position is the transformer's present tap.
     *
     * @param band its whole width, in per unit
     * @param outlastsStep whether the delay is at least as long as a step of the study
     */
    public record TapChanger(
            @Nullable String transformer,
            int positions,
            double step,
            double targetPu,
            double band,
            double delayS,
            boolean outlastsStep,
            Origin origin) {}

    /** A name without a place is reported against the script. */
    public record Origins(Map<String, Origin> lineCodes, @Nullable Origin bus) {}

    /** Words a problem for the place where the user wrote something. */
    @FunctionalInterface
    public interface Origin {
        Problem problem(String cause, String remedy);
    }

    public FeederOptions {
        ratingsA = Map.copyOf(ratingsA);
    }

    public FeederOptions withFrequencyHz(double hz) {
        return new FeederOptions(
                hz,
                sourcePu,
                nominalV,
                loadModel,
                generation,
                ratingsA,
                addition,
                origins,
                fallbacks,
                taps,
                reduceEvenIfSlower);
    }

    public FeederOptions withSourcePu(double pu) {
        return new FeederOptions(
                frequencyHz,
                pu,
                nominalV,
                loadModel,
                generation,
                ratingsA,
                addition,
                origins,
                fallbacks,
                taps,
                reduceEvenIfSlower);
    }

    public FeederOptions withNominalV(double volts) {
        return new FeederOptions(
                frequencyHz,
                sourcePu,
                volts,
                loadModel,
                generation,
                ratingsA,
                addition,
                origins,
                fallbacks,
                taps,
                reduceEvenIfSlower);
    }

    public FeederOptions with(LoadModel model) {
        return new FeederOptions(
                frequencyHz,
                sourcePu,
                nominalV,
                model,
                generation,
                ratingsA,
                addition,
                origins,
                fallbacks,
                taps,
                reduceEvenIfSlower);
    }

    public FeederOptions with(Generation choice) {
        return new FeederOptions(
                frequencyHz,
                sourcePu,
                nominalV,
                loadModel,
                choice,
                ratingsA,
                addition,
                origins,
                fallbacks,
                taps,
                reduceEvenIfSlower);
    }

    public FeederOptions withRatingsA(Map<String, Double> byLineCode) {
        return new FeederOptions(
                frequencyHz,
                sourcePu,
                nominalV,
                loadModel,
                generation,
                byLineCode,
                addition,
                origins,
                fallbacks,
                taps,
                reduceEvenIfSlower);
    }

    public FeederOptions with(Addition customer) {
        return new FeederOptions(
                frequencyHz,
                sourcePu,
                nominalV,
                loadModel,
                generation,
                ratingsA,
                customer,
                origins,
                fallbacks,
                taps,
                reduceEvenIfSlower);
    }

    public FeederOptions with(Fallbacks choices) {
        return new FeederOptions(
                frequencyHz,
                sourcePu,
                nominalV,
                loadModel,
                generation,
                ratingsA,
                addition,
                origins,
                choices,
                taps,
                reduceEvenIfSlower);
    }

    public FeederOptions with(Taps added) {
        return new FeederOptions(
                frequencyHz,
                sourcePu,
                nominalV,
                loadModel,
                generation,
                ratingsA,
                addition,
                origins,
                fallbacks,
                added,
                reduceEvenIfSlower);
    }

    public FeederOptions reducingEvenIfSlower() {
        return new FeederOptions(
                frequencyHz,
                sourcePu,
                nominalV,
                loadModel,
                generation,
                ratingsA,
                addition,
                origins,
                fallbacks,
                taps,
                true);
    }

    public FeederOptions with(Origins places) {
        return new FeederOptions(
                frequencyHz,
                sourcePu,
                nominalV,
                loadModel,
                generation,
                ratingsA,
                addition,
                places,
                fallbacks,
                taps,
                reduceEvenIfSlower);
    }
}
