package org.feedcap.controllers.internal.sun;

/** The sun seen from one site, by the Astronomical Almanac's short formulae (Michalsky 1988; good to 0.01 degrees). */
public record Sun(double latitudeDeg, double longitudeDeg) {
    private static final double J2000_EPOCH_S = 946_728_000;
    private static final double DAY_S = 86_400;
    private static final double SOLAR_CONSTANT_W_M2 = 1366.1;

    /** Where the sun appears, refraction included. It is above the horizon while {@code up} is positive. */
    public Direction direction(double epochS) {
        double days = (epochS - J2000_EPOCH_S) / DAY_S;
        double anomaly = meanAnomalyRad(days);
        double longitude =
                radians(280.460 + 0.9856474 * days + 1.915 * Math.sin(anomaly) + 0.020 * Math.sin(2 * anomaly));
        double obliquity = Math.toRadians(23.439 - 4e-7 * days);
        double siderealTime = radians(280.46061837 + 360.98564736629 * days + longitudeDeg);

        // Equatorial coordinates, turned first by the sidereal time and then by the latitude.
        double x = Math.cos(longitude);
        double y = Math.cos(obliquity) * Math.sin(longitude);
        double pole = Math.sin(obliquity) * Math.sin(longitude);
        double meridian = x * Math.cos(siderealTime) + y * Math.sin(siderealTime);
        double east = y * Math.cos(siderealTime) - x * Math.sin(siderealTime);
        double sinLatitude = Math.sin(Math.toRadians(latitudeDeg));
        double cosLatitude = Math.cos(Math.toRadians(latitudeDeg));
        return refracted(new Direction(
                east, pole * cosLatitude - meridian * sinLatitude, pole * sinLatitude + meridian * cosLatitude));
    }

    /** Irradiance above the atmosphere, which changes with the distance to the sun. */
    public static double extraterrestrialWm2(double epochS) {
        double anomaly = meanAnomalyRad((epochS - J2000_EPOCH_S) / DAY_S);
        double distanceAu = 1.00014 - 0.01671 * Math.cos(anomaly) - 0.00014 * Math.cos(2 * anomaly);
        return SOLAR_CONSTANT_W_M2 / (distanceAu * distanceAu);
    }

    /** Saemundsson's formula for a standard atmosphere. */
    private static Direction refracted(Direction sun) {
        if (sun.up() < -0.0145 || sun.up() > 0.999) {
            return sun;
        }
        double elevationDeg = sun.elevationDeg();
        double liftDeg = 1.02 / 60 / Math.tan(Math.toRadians(elevationDeg + 10.3 / (elevationDeg + 5.11)));
        double up = Math.sin(Math.toRadians(elevationDeg + liftDeg));
        double shrink = Math.sqrt((1 - up * up) / (1 - sun.up() * sun.up()));
        return new Direction(sun.east() * shrink, sun.north() * shrink, up);
    }

    private static double meanAnomalyRad(double daysSinceJ2000) {
        return radians(357.528 + 0.9856003 * daysSinceJ2000);
    }

    private static double radians(double degrees) {
        return Math.toRadians(degrees - 360 * Math.floor(degrees / 360));
    }
}
