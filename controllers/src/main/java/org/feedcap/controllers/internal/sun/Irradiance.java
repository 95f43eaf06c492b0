package org.feedcap.controllers.internal.sun;

/** Sunlight at the ground: global and diffuse on the horizontal, and direct on a plane that faces the sun. */
public record Irradiance(double globalWm2, double directNormalWm2, double diffuseWm2) {
    static final Irradiance NIGHT = new Irradiance(0, 0, 0);

    /** Keeps the beam ratio finite at sunrise: the cosine of 89 degrees. */
    private static final double LOWEST_SUN = 0.01745;

    /** Ineichen and Perez (2002), at sea level, for a Linke turbidity. */
    public static Irradiance ineichenPerez(Direction sun, double extraterrestrialWm2, double turbidity) {
        if (sun.up() <= 0) {
            return NIGHT;
        }
        double airMass = kastenYoungAirMass(sun);
        double global = 0.868 * extraterrestrialWm2 * sun.up() * Math.exp(-0.0387 * airMass * turbidity);
        double beam = 0.827 * extraterrestrialWm2 * Math.exp(-0.09 * airMass * (turbidity - 1));
        double leastDiffuseShare = (0.1 - 0.2 * Math.exp(-turbidity)) / (0.1 + 0.882);
        double direct = Math.min(beam, global * (1 - leastDiffuseShare) / sun.up());
        return new Irradiance(global, direct, global - direct * sun.up());
    }

    /** Kasten and Young (1989). */
    static double kastenYoungAirMass(Direction sun) {
        return 1 / (sun.up() + 0.50572 * Math.pow(6.07995 + sun.elevationDeg(), -1.6364));
    }

    /** The sun's own disc on a tilted plane. */
    public double beamOnPlaneWm2(Direction plane, Direction sun) {
        return directNormalWm2 * Math.max(0, plane.dot(sun));
    }

    /** Liu and Jordan (1963): the sky is equally bright all over. */
    double isotropicSkyWm2(Direction plane) {
        return diffuseWm2 * (1 + plane.up()) / 2;
    }

    /** Hay and Davies (1980): part of the sky's light comes from around the sun, the rest evenly from all over. */
    public double hayDaviesSkyWm2(Direction plane, Direction sun, double extraterrestrialWm2) {
        double aroundSun = directNormalWm2 / extraterrestrialWm2;
        double beamRatio = Math.max(0, plane.dot(sun)) / Math.max(sun.up(), LOWEST_SUN);
        return aroundSun * diffuseWm2 * beamRatio + (1 - aroundSun) * isotropicSkyWm2(plane);
    }

    public double groundOnPlaneWm2(Direction plane, double albedo) {
        return globalWm2 * albedo * (1 - plane.up()) / 2;
    }
}
