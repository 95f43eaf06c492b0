package org.feedcap.study.internal.check;

import static org.feedcap.input.internal.NumberText.rounded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.feedcap.controllers.internal.sun.Sun;
import org.feedcap.profiles.internal.series.DaylightCheck;
import org.feedcap.profiles.internal.series.RawSeries;
import org.feedcap.profiles.internal.series.Series;
import org.feedcap.profiles.internal.series.SeriesQuantity;
import org.feedcap.profiles.internal.series.SeriesSelection.Role;
import org.feedcap.profiles.internal.series.SeriesText;
import org.feedcap.scenario.internal.model.Site;
import org.jspecify.annotations.Nullable;

/** What looks wrong with a series that could be read. Each sentence goes on from the column's name. */
final class ProfileWarnings {
    private static final int DAY_S = 86_400;
    private static final int YEAR_H = 8760;
    private static final double LEAST_YEARLY_KWH = 200;
    private static final double MOST_YEARLY_KWH = 100_000;
    private static final double LEAST_KWH_PER_KWP = 400;
    private static final double MOST_KWH_PER_KWP = 2500;
    private static final double MOST_KW_PER_KWP = 1.6;
    private static final double MOST_PV_KW = 1000;

    /** A peak of this many times the mean is a faulty reading. */
    private static final int SPIKE = 200;

    private static final int STUCK_S = 2 * DAY_S;

    private ProfileWarnings() {}

    /** Without a quantity, the column's name says what it is. */
    static List<String> of(RawSeries metered, @Nullable SeriesQuantity quantity, @Nullable Site site) {
        Series series = metered.series();
        List<String> warnings = new ArrayList<>();
        if (!metered.isPower() || quantity == SeriesQuantity.EXPORT_LIMIT) {
            return warnings;
        }
        DoubleSummaryStatistics kw = Arrays.stream(series.values())
                .filter(value -> !Double.isNaN(value))
                .summaryStatistics();
        Role role = metered.pick().role();
        if (quantity == SeriesQuantity.PV || (quantity == null && (series.perKwp() || role == Role.GENERATED))) {
            ofPv(series, kw, site, warnings);
        } else if (quantity != null || role != Role.FED_IN) {
            ofDemand(series, kw, warnings);
        }
        return warnings;
    }

    /** For a file on its own; a case has dealt with the gaps in its period. */
    static Optional<String> ofGaps(Series series) {
        long gapS = longestRunS(series, true);
        return gapS > 3600
                ? Optional.of("has gaps of up to " + SeriesText.duration(gapS)
                        + ". A case needs 'gaps' if its period holds" + " one of over an hour.")
                : Optional.empty();
    }

    private static void ofPv(Series series, DoubleSummaryStatistics kw, @Nullable Site site, List<String> warnings) {
        DaylightCheck daylight = new DaylightCheck(series);
        if (site != null) {
            warnings.addAll(
                    daylight.warnings(new Sun(site.latitudeDeg(), site.longitudeDeg()), DaylightCheck.PV_MINUTES));
        } else if (daylight.neverDark()) {
            warnings.add("has PV at night. Check 'column'.");
        }
        double yearly = series.integralH() / (series.lengthS() / 3600.0) * YEAR_H;
        if (kw.getMax() <= 0) {
            warnings.add("never generates anything.");
        } else if (kw.getMax() > (series.perKwp() ? MOST_KW_PER_KWP : MOST_PV_KW)) {
            warnings.add("peaks at " + rounded(kw.getMax(), 1) + (series.perKwp() ? " kW/kWp" : " kW")
                    + ", which is implausible. Check 'unit'.");
        } else if (series.perKwp()
                && series.lengthS() > 300L * DAY_S
                && (yearly < LEAST_KWH_PER_KWP || yearly > MOST_KWH_PER_KWP)) {
            warnings.add("yields " + rounded(yearly, 0) + " kWh/kWp a year, which is implausible. Check 'unit'.");
        }
    }

    private static void ofDemand(Series series, DoubleSummaryStatistics kw, List<String> warnings) {
        double yearly = kw.getAverage() * YEAR_H;
        if (kw.getMin() < 0) {
            warnings.add(
                    "falls to " + rounded(kw.getMin(), 3) + " kW, so it cannot serve as demand. A net meter takes PV"
                            + " off; some loggers mark a missing value so.");
        } else if (yearly < LEAST_YEARLY_KWH || yearly > MOST_YEARLY_KWH) {
            warnings.add("comes to " + rounded(yearly, 0) + " kWh a year, which is implausible for a household."
                    + " Check 'unit'.");
        } else if (kw.getMax() > SPIKE * kw.getAverage()) {
            warnings.add("peaks at " + rounded(kw.getMax(), 1) + " kW, over " + SPIKE + " times its mean.");
        }
        long stuckS = longestRunS(series, false);
        if (stuckS >= STUCK_S && stuckS < series.lengthS()) {
            warnings.add("stays at one value for " + SeriesText.duration(stuckS - stuckS % DAY_S)
                    + " on end, as if its meter" + " had stopped.");
        }
    }

    /** Of missing values, or else of equal ones. */
    private static long longestRunS(Series series, boolean missing) {
        double[] values = series.values();
        long longest = 0;
        for (int i = 0, run = 0; i < values.length; i++) {
            boolean continues = missing ? Double.isNaN(values[i]) : i > 0 && values[i] == values[i - 1];
            run = continues ? run + 1 : missing ? 0 : 1;
            longest = Math.max(longest, run);
        }
        return longest * series.stepS();
    }
}
