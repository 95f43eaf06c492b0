package org.feedcap.profiles.internal.weather;

import org.feedcap.controllers.internal.sun.Direction;
import org.feedcap.controllers.internal.sun.Irradiance;

/** The power of one kWp of crystalline modules on a roof. */
public final class PvArray {
    /** Where the power is taken. */
    public enum Side {
        /**
         * Behind an inverter that never clips. The share is what dirt, mismatch, ageing, cables and the inverter leave.
         */
        AC(0.88, 0.005),

        /** Before the inverter. The default inverter of a DC-coupled plant makes the AC power of it. */
        DC(0.902, 0);

        private final double efficiency;
        private final double idleKwPerKwp;

        Side(double efficiency, double idleKwPerKwp) {
            this.efficiency = efficiency;
            this.idleKwPerKwp = idleKwPerKwp;
        }
    }

    private static final double ALBEDO = 0.2;
    private static final double RATED_W_M2 = 1000;
    private static final double RATED_CELL_C = 25;
    private static final double POWER_PER_K = -0.004;

    /** Ross (1976): how much warmer than the air the cells of a ventilated roof get. */
    private static final double HEATING_K_PER_W_M2 = 0.03;

    /** Modules take minutes to warm up, so the sun that breaks through finds them cool. */
    private static final double WARMING_PER_MINUTE = 1 - Math.exp(-1 / 7.0);

    /** Souka and Safwat (1966), known as the ASHRAE model. */
    private static final double GLASS_REFLECTION = 0.05;

    /** That model's value at 60 degrees, which stands for light from all directions. */
    private static final double DIFFUSE_TRANSMITTED = 0.95;

    private static final int DAYS_KEPT = 16;

    private final Weather weather;
    private final Direction plane;
    private final Side side;
    private final RecentDays<double[]> recent = new RecentDays<>(DAYS_KEPT, this::dayKwPerKwp);

    /** The azimuth runs clockwise from north. */
    public PvArray(Weather weather, double tiltDeg, double azimuthDeg) {
        this(weather, tiltDeg, azimuthDeg, Side.AC);
    }

    public PvArray(Weather weather, double tiltDeg, double azimuthDeg, Side side) {
        this.side = side;
        this.weather = weather;
        this.plane = Direction.facing(tiltDeg, azimuthDeg);
    }

    /** One mean for each minute. */
    public void fillKwPerKwp(long firstEpochMinute, int count, double[] into) {
        weather.days().fill(recent::get, firstEpochMinute, count, into);
    }

    public double kwhPerKwp(long fromEpochS, long toEpochS) {
        double[] minutes = new double[SolarDays.MINUTES];
        double sum = 0;
        for (long minute = fromEpochS / 60; minute < toEpochS / 60; minute += minutes.length) {
            int count = (int) Math.min(minutes.length, toEpochS / 60 - minute);
            fillKwPerKwp(minute, count, minutes);
            for (int i = 0; i < count; i++) {
                sum += minutes[i];
            }
        }
        return sum / 60;
    }

    private double[] dayKwPerKwp(long day) {
        WeatherDay sky = weather.day(day);
        double[] kwPerKwp = new double[SolarDays.MINUTES];
        double aboveAirK = 0;
        for (int minute = 0; minute < SolarDays.MINUTES; minute++) {
            if (sky.globalWm2()[minute] > 0) {
                double absorbedWm2 = absorbedWm2(sky, minute);
                aboveAirK += WARMING_PER_MINUTE * (HEATING_K_PER_W_M2 * absorbedWm2 - aboveAirK);
                double cellC = sky.airC()[minute] + aboveAirK;
                double dcKw = absorbedWm2 / RATED_W_M2 * (1 + POWER_PER_K * (cellC - RATED_CELL_C));
                kwPerKwp[minute] = Math.max(0, side.efficiency * dcKw - side.idleKwPerKwp);
            }
        }
        return kwPerKwp;
    }

    /** The light on the plane, less what its glass reflects. */
    private double absorbedWm2(WeatherDay sky, int minute) {
        Direction sun = sky.clear().sun(minute);
        Irradiance light = sky.light(minute);
        double diffuseWm2 = light.hayDaviesSkyWm2(plane, sun, sky.clear().extraterrestrialWm2())
                + light.groundOnPlaneWm2(plane, ALBEDO);
        double incidence = plane.dot(sun);
        double transmitted = incidence > 0 ? Math.max(0, 1 - GLASS_REFLECTION * (1 / incidence - 1)) : 0;
        return transmitted * light.beamOnPlaneWm2(plane, sun) + DIFFUSE_TRANSMITTED * diffuseWm2;
    }
}
