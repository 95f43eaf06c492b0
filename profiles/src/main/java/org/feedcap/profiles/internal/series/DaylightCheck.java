package org.feedcap.profiles.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.feedcap.controllers.internal.sun.Direction;
import org.feedcap.controllers.internal.sun.Sun;

/** Compares a series of sunlight or PV with the sun's position, to find a wrong zone, stamp or column. */
public final class DaylightCheck {
    /** Shade and the roof's bearing shift PV's days by up to half an hour. */
    public static final int PV_MINUTES = 40;

    private static final int DAY_S = 86_400;
    private static final int SEASON_S = 91 * DAY_S;
    private static final int COARSEST_CELL_S = 900;

    /** From this share of the peak on, it is simply day, so that clouds and the roof's bearing hardly count. */
    private static final double FULL_DAY_SHARE = 0.03;

    /** The sine of the sun's elevation at the end of civil twilight. */
    private static final double NIGHT_UP = -0.1;

    private static final double NIGHT_SHARE = 0.01;
    private static final double FEWEST_LIT_HOURS = 16;
    private static final int DARKEST_HOURS = 4;

    private final Series series;
    private final int cellSteps;
    private final double[] cells;

    /** Gaps count as dark. */
    public DaylightCheck(Series series) {
        this.series = series;
        cellSteps = Math.max(1, COARSEST_CELL_S / series.stepS());
        double[] values = series.values();
        cells = new double[(values.length + cellSteps - 1) / cellSteps];
        for (int i = 0; i < values.length; i++) {
            cells[i / cellSteps] += values[i] > 0 ? values[i] : 0;
        }
    }

    /** Sentences that go on from the column's name; none if it keeps to the sun. */
    public List<String> warnings(Sun sun, int toleranceMinutes) {
        List<String> warnings = new ArrayList<>();
        if (series.stepS() > 3 * 3600) {
            return warnings;
        }
        double lateMinutes = lateMinutes(sun).orElse(0);
        if (Math.abs(lateMinutes) > toleranceMinutes) {
            warnings.add("is shifted against the sun: its days are about " + 5 * Math.round(Math.abs(lateMinutes) / 5)
                    + " min " + (lateMinutes > 0 ? "late" : "early") + ", in one season at least. Check 'timezone',"
                    + " 'stamp' and the site's longitude.");
        }
        double share = nightShare(sun);
        if (share > NIGHT_SHARE) {
            warnings.add("has " + Math.round(100 * share) + " % of its energy at night. Check 'column', 'timezone' and"
                    + " the site.");
        }
        return warnings;
    }

    /** For want of a site: whether even the darkest hours of the day have energy. */
    public boolean neverDark() {
        double[] byHour = new double[24];
        for (int cell = 0; cell < cells.length; cell++) {
            byHour[Math.floorMod(middleS(cell), DAY_S) / 3600] += cells[cell];
        }
        double least = Double.POSITIVE_INFINITY;
        for (int hour = 0; hour < byHour.length; hour++) {
            double sum = 0;
            for (int later = 0; later < DARKEST_HOURS; later++) {
                sum += byHour[(hour + later) % byHour.length];
            }
            least = Math.min(least, sum);
        }
        return least > NIGHT_SHARE * Arrays.stream(cells).sum();
    }

    /** How far the middle of the lit time lies after solar noon, in the season where that is most. */
    public OptionalDouble lateMinutes(Sun sun) {
        double fullDay = FULL_DAY_SHARE * Arrays.stream(cells).max().orElse(0);
        int cellS = cellSteps * series.stepS();
        int perSeason = SEASON_S / cellS;
        OptionalDouble worst = OptionalDouble.empty();
        double sinLatitude = Math.sin(Math.toRadians(sun.latitudeDeg()));
        double cosLatitude = Math.cos(Math.toRadians(sun.latitudeDeg()));
        for (int from = 0; from < cells.length && fullDay > 0; from += perSeason) {
            double west = 0;
            double meridian = 0;
            double litH = 0;
            for (int cell = from; cell < Math.min(cells.length, from + perSeason); cell++) {
                if (cells[cell] > 0) {
                    double lit = Math.min(1, cells[cell] / fullDay);
                    // The sun's direction in the plane of the equator is its hour angle.
                    Direction at = sun.direction((double) middleS(cell));
                    west -= lit * at.east();
                    meridian += lit * (at.up() * cosLatitude - at.north() * sinLatitude);
                    litH += lit * cellS / 3600;
                }
            }
            double minutes = Math.toDegrees(Math.atan2(west, meridian)) * 4;
            boolean telling = litH >= FEWEST_LIT_HOURS && Math.hypot(west, meridian) * cellS / 3600 > litH / 5;
            if (telling && Math.abs(minutes) >= Math.abs(worst.orElse(0))) {
                worst = OptionalDouble.of(minutes);
            }
        }
        return worst;
    }

    private double nightShare(Sun sun) {
        double halfS = cellSteps * series.stepS() / 2.0;
        double night = 0;
        for (int cell = 0; cell < cells.length; cell++) {
            if (cells[cell] > 0
                    && sun.direction(middleS(cell) - halfS).up() < NIGHT_UP
                    && sun.direction(middleS(cell) + halfS).up() < NIGHT_UP) {
                night += cells[cell];
            }
        }
        return night > 0 ? night / Arrays.stream(cells).sum() : 0;
    }

    private long middleS(int cell) {
        return series.epochS(cell * cellSteps) + (long) cellSteps * series.stepS() / 2;
    }
}
