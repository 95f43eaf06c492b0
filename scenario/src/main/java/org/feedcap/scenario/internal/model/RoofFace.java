package org.feedcap.scenario.internal.model;

import java.util.List;
import org.feedcap.controllers.internal.sun.Direction;

/**
 * Modules that face one way.
 *
 * @param share of a plant's kWp
 */
public record RoofFace(double share, double tiltDeg, double azimuthDeg) {
    /** The mean of the modules' directions: an east and a west roof make a flat one. Shares may be any weights. */
    public static RoofFace mean(List<RoofFace> faces) {
        RoofFace first = faces.get(0);
        if (faces.stream().allMatch(face -> face.tiltDeg == first.tiltDeg && face.azimuthDeg == first.azimuthDeg)) {
            return new RoofFace(1, first.tiltDeg, first.azimuthDeg);
        }
        double east = 0;
        double north = 0;
        double up = 0;
        for (RoofFace face : faces) {
            Direction facing = Direction.facing(face.tiltDeg, face.azimuthDeg);
            east += face.share * facing.east();
            north += face.share * facing.north();
            up += face.share * facing.up();
        }
        return new RoofFace(
                1,
                Math.toDegrees(Math.atan2(Math.hypot(east, north), up)),
                (Math.toDegrees(Math.atan2(east, north)) + 360) % 360);
    }
}
