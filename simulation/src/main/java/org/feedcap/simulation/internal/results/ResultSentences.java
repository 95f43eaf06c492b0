package org.feedcap.simulation.internal.results;

import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.feedcap.input.internal.NumberText;
import org.feedcap.scenario.internal.model.HostingSpec;

/** Words results as sentences, the same in the terminal, the summary and the report. */
public final class ResultSentences {
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    public static final String NAMEPLATE =
            "This is the nameplate case: every plant at its rating or cap, idle batteries and 10 % of the mean demand.";

    private ResultSentences() {}

    /** Such as "overvoltage at h12 phase 1 on 2023-05-14 13:10 (253.2 V)". */
    public static String breach(LimitValue limitValue) {
        String where = limitValue.limit() == Limit.CONVERGENCE
                ? ""
                : " at " + limitValue.place().words();
        String value = limitValue.limit() == Limit.CONVERGENCE ? "" : " (" + value(limitValue) + ")";
        return limitValue.limit().words() + where + (limitValue.hasTime() ? " on " + minute(limitValue) : "") + value;
    }

    /** On the site's clock. */
    public static String minute(LimitValue limitValue) {
        return MINUTE.format(limitValue.when());
    }

    /** With its unit; voltages in volts. */
    public static String value(LimitValue limitValue) {
        Limit limit = limitValue.limit();
        return switch (limit.unit()) {
            case "pu" ->
                format("%.1f V", limitValue.value() * limitValue.place().base());
            case "%" -> format(limitValue.value() < 0.1 ? "%.2f %%" : "%.1f %%", limit.inUnit(limitValue.value()));
            case "degC" -> format("%.1f °C", limitValue.value());
            default -> format("%.0f %s", limitValue.value(), limit.unit());
        };
    }

    /** One or two sentences on what a search found. Its own bound is never given as a capacity. */
    public static String answer(HostingResult hosting) {
        String answer =
                switch (hosting.spec().method()) {
                    case UNIFORM, BEST_CAP -> bySize(hosting);
                    case SAFE_CAP -> safeCap(hosting);
                    case ADOPTION -> adoption(hosting);
                    case HEADROOM -> headroom(hosting, Objects.requireNonNull(hosting.headroom()));
                };
        return hosting.spec().basis() == HostingSpec.Basis.NAMEPLATE ? answer + " " + NAMEPLATE : answer;
    }

    private static String headroom(HostingResult hosting, HeadroomResult headroom) {
        Headroom least = headroom.least();
        if (least.atLeast()) {
            return "Each household by itself can add at least " + number(least.kwp()) + " kWp, where the search ends.";
        }
        if (headroom.most().kwp() == 0) {
            return "No household can add PV. At " + least.household() + ", "
                    + number(hosting.spec().resolutionKwp()) + " kWp more " + consequence(hosting);
        }
        String range = least.kwp() == headroom.most().kwp() && !headroom.most().atLeast()
                ? number(least.kwp()) + " kWp."
                : "between " + number(least.kwp()) + " and "
                        + bounded(headroom.most().kwp(), headroom.most().atLeast()) + " kWp; the median is "
                        + bounded(headroom.medianKwp(), headroom.medianAtLeast()) + " kWp.";
        return "One household by itself can add " + range + " At " + least.household() + ", "
                + (least.kwp() == 0
                        ? number(hosting.spec().resolutionKwp()) + " kWp more "
                        : "more than " + number(least.kwp()) + " kWp ")
                + consequence(hosting);
    }

    /** How the time series compares with the nameplate case; empty if that is the basis. */
    public static Optional<String> againstNameplate(HeadroomResult headroom) {
        if (headroom.nameplate().isEmpty()) {
            return Optional.empty();
        }
        String nameplate = bounded(headroom.nameplateMedianKwp(), headroom.nameplateMedianAtLeast()) + " kWp";
        double moreKwp = headroom.medianKwp() - headroom.nameplateMedianKwp();
        if (moreKwp == 0) {
            return Optional.of("The nameplate case gives the same median of " + nameplate + ".");
        }
        double gain = headroom.gainOverNameplate();
        return Optional.of("At the median, the time series allows "
                + bounded(Math.abs(moreKwp), headroom.medianAtLeast() || headroom.nameplateMedianAtLeast()) + " kWp"
                + (Double.isNaN(gain) ? "" : " (" + NumberText.rounded(100 * Math.abs(gain), 0) + " %)")
                + (moreKwp > 0 ? " more" : " less") + " than the " + nameplate + " of the nameplate case.");
    }

    /** A search's own bound is never given as a capacity. */
    public static String bounded(double kwp, boolean atLeast) {
        return (atLeast ? "at least " : "") + number(kwp);
    }

    private static String bySize(HostingResult hosting) {
        SearchResult found = hosting.capacity();
        String atCap =
                found.cap().isPresent() ? " at a cap of " + percent(found.cap().getAsDouble()) : "";
        if (found.atLeast()) {
            return "No limit is reached" + atCap + " up to " + number(hosting.kwpPerHousehold())
                    + " kWp per household, where the search ends.";
        }
        if (found.additionalKwp() == 0) {
            return "The feeder has no room for more PV: "
                    + number(hosting.spec().resolutionKwp()) + " kWp per household " + consequence(hosting);
        }
        return "The feeder hosts " + kwp(hosting, found.additionalKwp()) + atCap + ", "
                + number(hosting.kwpPerHousehold()) + " kWp per household. More " + consequence(hosting);
    }

    private static String safeCap(HostingResult hosting) {
        SearchResult found = hosting.capacity();
        if (found.cap().isEmpty()) {
            return "No cap makes this PV safe: even one of 0 % " + consequence(hosting);
        }
        String plants = kwp(hosting, found.additionalKwp());
        return found.atLeast()
                ? "The " + plants + " break no limit even at a cap of 100 %."
                : "The " + plants + " are safe up to a cap of "
                        + percent(found.cap().getAsDouble()) + ". A higher one " + consequence(hosting);
    }

    private static String adoption(HostingResult hosting) {
        SearchResult found = hosting.capacity();
        long failing =
                found.draws().stream().filter(draw -> draw.binding() != null).count();
        if (failing == 0) {
            return "No limit is reached in any draw, even when every household has its PV.";
        }
        if (found.atLeast()) {
            return "In most draws no limit is reached, even when every household has its PV; " + failing + " of "
                    + found.draws().size() + " end earlier, the first at "
                    + number(found.draws().get(0).additionalKwp()) + " kWp of new PV.";
        }
        SearchResult.Draw high = found.percentile(0.95);
        String range = " (P5 " + number(found.percentile(0.05).additionalKwp()) + ", P95 "
                + (high.binding() == null ? "no limit" : number(high.additionalKwp())) + ")";
        String median =
                found.additionalKwp() == 0 ? "has no room for more PV" : "hosts " + kwp(hosting, found.additionalKwp());
        return "In the median draw the feeder " + median + range + ". The next household " + consequence(hosting);
    }

    private static String consequence(HostingResult hosting) {
        LimitValue binding = hosting.capacity().binding();
        if (binding == null) {
            return "exceeds the curtailment budget of " + percent(hosting.spec().curtailmentBudget()) + ".";
        }
        return consequence(binding, hosting.capacity().additionalKwp() == 0 ? hosting.existingViolations() : List.of());
    }

    /** The end of a sentence, such as "causes overvoltage at h12 phase 1 on 2023-05-14 13:10 (253.2 V).". */
    public static String consequence(LimitValue binding, List<LimitValue> existing) {
        if (existing.stream()
                        .anyMatch(old ->
                                old.limit() == binding.limit() && old.place().equals(binding.place()))
                && binding.limit() != Limit.CONVERGENCE) {
            return "adds to " + breach(binding) + ", which is beyond its limit already.";
        }
        String verb =
                switch (binding.limit()) {
                    case OVERVOLTAGE, UNDERVOLTAGE, CONVERGENCE -> "causes ";
                    case WEEKLY_VOLTAGE, VOLTAGE_RANGE_B -> "breaks ";
                    default -> "breaks the limit on ";
                };
        return verb + breach(binding) + ".";
    }

    private static String kwp(HostingResult hosting, double additionalKwp) {
        return number(additionalKwp) + " kWp"
                + (hosting.existingKwp() > 0 ? " beside the existing " + number(hosting.existingKwp()) + " kWp" : "");
    }

    /** Up to two decimals, with no zeros at the end. */
    public static String number(double value) {
        return NumberText.rounded(value, 2);
    }

    public static String percent(double share) {
        return number(100 * share) + " %";
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
