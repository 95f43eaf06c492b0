package org.feedcap.controllers.internal.sun;

/** A unit vector at the site: towards the sun, or out of a module's face. */
public record Direction(double east, double north, double up) {
    /** The normal of a plane that is tilted from the horizontal and faces the given azimuth. */
    public static Direction facing(double tiltDeg, double azimuthDeg) {
        double tilt = Math.toRadians(tiltDeg);
        double azimuth = Math.toRadians(azimuthDeg);
        return new Direction(Math.sin(tilt) * Math.sin(azimuth), Math.sin(tilt) * Math.cos(azimuth), Math.cos(tilt));
    }

    /** The cosine of the angle between the two directions. */
    public double dot(Direction other) {
        return east * other.east + north * other.north + up * other.up;
    }

    double elevationDeg() {
        return Math.toDegrees(Math.asin(Math.max(-1, Math.min(1, up))));
    }
}
