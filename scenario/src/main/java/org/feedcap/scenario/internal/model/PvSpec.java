package org.feedcap.scenario.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A household's PV plant.
 *
 * @param azimuthDeg clockwise from north: 180 is south
 * @param series measured output; null to compute it from the weather. In a unit that is not per kWp, it is the output
 *     of a plant of {@code seriesKwp}.
 * @param seriesKwp the size of the plant that was measured: {@code series_kwp}, or else the {@code kwp} written in the
 *     case file before {@code compare} and {@code --set}, or else this plant's. 0 if there is no series or no kWp.
 * @param share the share of the households with this plant that own it, picked by seed
 * @param existing whether the plant keeps its size and cap in searches
 * @param existingKwp the part of the plant that is already there, and that searches add to
 * @param curtailBelowPrice negative infinity if it exports at any price
 * @param roofs empty if it has one face; else the tilt and the azimuth are those of their mean direction
 */
public record PvSpec(
        Size size,
        double tiltDeg,
        double azimuthDeg,
        @Nullable SeriesFile series,
        double seriesKwp,
        double share,
        Rating rating,
        Phase phase,
        boolean existing,
        double existingKwp,
        double curtailBelowPrice,
        List<RoofFace> roofs,
        Location location) {

    private static final double USUAL_TILT_DEG = 30;

    /**
     * A plant of no size yet, with 1 kVA for each kWp on all phases.
     *
     * @param measured a plant whose series and roof it takes; null for a roof of 30° that faces the equator
     */
    public static PvSpec unbuilt(boolean southern, @Nullable PvSpec measured) {
        return new PvSpec(
                new Size.Kwp(0),
                measured == null ? USUAL_TILT_DEG : measured.tiltDeg,
                measured == null ? (southern ? 0 : 180) : measured.azimuthDeg,
                measured == null ? null : measured.series,
                measured == null ? 0 : measured.seriesKwp,
                1,
                new Rating.KvaPerKwp(1),
                Phase.ALL,
                false,
                0,
                Double.NEGATIVE_INFINITY,
                List.of(),
                Location.NONE);
    }

    public PvSpec withRating(Rating other) {
        return new PvSpec(
                size,
                tiltDeg,
                azimuthDeg,
                series,
                seriesKwp,
                share,
                other,
                phase,
                existing,
                existingKwp,
                curtailBelowPrice,
                roofs,
                location);
    }

    public PvSpec curtailingBelow(double price) {
        return new PvSpec(
                size,
                tiltDeg,
                azimuthDeg,
                series,
                seriesKwp,
                share,
                rating,
                phase,
                existing,
                existingKwp,
                price,
                roofs,
                location);
    }

    /** How the modules are sized. */
    public sealed interface Size {

        /** The size for a household's yearly demand and the plant's yearly yield. */
        double kwp(double annualDemandKwh, double annualKwhPerKwp);

        record Kwp(double value) implements Size {
            @Override
            public double kwp(double annualDemandKwh, double annualKwhPerKwp) {
                return value;
            }
        }

        record KwpPerMwh(double value) implements Size {
            @Override
            public double kwp(double annualDemandKwh, double annualKwhPerKwp) {
                return value * annualDemandKwh / 1000;
            }
        }

        /** Yearly yield over yearly demand. */
        record YieldToDemand(double value) implements Size {
            @Override
            public double kwp(double annualDemandKwh, double annualKwhPerKwp) {
                return annualKwhPerKwp > 0 ? value * annualDemandKwh / annualKwhPerKwp : 0;
            }
        }
    }

    /** How the inverter is sized. */
    public sealed interface Rating {

        double kva(double kwp);

        record Kva(double value) implements Rating {
            @Override
            public double kva(double kwp) {
                return value;
            }
        }

        record KvaPerKwp(double value) implements Rating {
            @Override
            public double kva(double kwp) {
                return value * kwp;
            }
        }
    }

    /** Where the PV and battery of a three-phase household connect. */
    public enum Phase {
        ALL,
        L1,
        L2,
        L3,
        RANDOM
    }
}
