package org.feedcap.study.internal.check;

import static org.feedcap.input.internal.NumberText.count;
import static org.feedcap.input.internal.NumberText.rounded;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.feedcap.profiles.internal.series.FileSurvey;
import org.feedcap.profiles.internal.series.ParsedFile;
import org.feedcap.profiles.internal.series.RawSeries;
import org.feedcap.profiles.internal.series.Series;
import org.feedcap.profiles.internal.series.SeriesQuantity;
import org.feedcap.profiles.internal.series.SeriesTable;
import org.feedcap.profiles.internal.series.SeriesText;
import org.feedcap.profiles.internal.supply.Profiles;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.Site;
import org.jspecify.annotations.Nullable;

/** Checks time series. */
final class ProfileCheck {
    private static final int MOST_DESCRIBED = 20;

    private final Findings.Builder findings;
    private final ArrayNode figures;

    /** A series as one scenario of a case names it. */
    record Use(Scenario scenario, SeriesFile spec) {}

    private ProfileCheck(String file, @Nullable SeriesQuantity quantity) {
        findings = new Findings.Builder(quantity == SeriesQuantity.PRICE ? FileKind.PRICES : FileKind.PROFILE, file);
        figures = findings.figures().putArray("series");
    }

    /** A file on its own. Its columns say what it holds, unless a set does. */
    static Findings of(Path file, List<String> sets) {
        SeriesQuantity asked = SingleFileCase.quantityOf(sets);
        Scenario scenario = SingleFileCase.of(asked, file, sets);
        SeriesFile spec = SingleFileCase.series(scenario);
        Set<String> notes = new LinkedHashSet<>();
        SeriesTable export = ParsedFile.read(file).table(spec, zoneIn(scenario, sets), notes::add);
        SeriesQuantity quantity = asked != null ? asked : FileSurvey.quantity(export, spec);
        ProfileCheck check = new ProfileCheck(file.toString(), quantity);
        Consumer<RawSeries> described = series -> {
            ProfileWarnings.ofGaps(series.series())
                    .ifPresent(warning -> check.findings.looksWrong(
                            "Column " + series.series().label() + " " + warning));
            check.add(series, "", quantity, siteIn(scenario, sets));
        };
        FileSurvey.of(export, spec, quantity, described, check.findings::looksWrong);
        check.findings.assumed(notes);
        return check.done();
    }

    /** The series that a case takes from a file or a pattern, which have been read without a mistake. */
    static Findings inCase(String pattern, SeriesQuantity quantity, Collection<Use> uses, Profiles profiles) {
        ProfileCheck check = new ProfileCheck(pattern, quantity);
        Set<Object> seen = new HashSet<>();
        for (Use use : uses) {
            if (seen.add(profiles.laid(use.scenario(), use.spec(), quantity))) {
                RawSeries series = profiles.metered(use.scenario(), use.spec(), quantity);
                String prefix = use.spec().files().size() > 1
                        ? use.spec().varyingPath(series.series().file()) + ": "
                        : "";
                check.add(series, prefix, quantity, use.scenario().site());
            }
        }
        return check.done();
    }

    /** A file on its own has a site only if a set gives one. */
    static @Nullable Site siteIn(Scenario scenario, List<String> sets) {
        return sets.stream().anyMatch(set -> set.matches("(?i)\\s*site\\.longitude.*")) ? scenario.site() : null;
    }

    static @Nullable ZoneId zoneIn(Scenario scenario, List<String> sets) {
        return sets.stream().anyMatch(set -> set.matches("(?i)\\s*site\\.timezone.*"))
                ? scenario.site().zone()
                : null;
    }

    /** Puts a series' step, start and end into the figures, and gives them in words. */
    static String span(Series series, ZoneId zone, ObjectNode figures) {
        figures.put("step_s", series.stepS())
                .put("start", iso(series.startEpochS(), zone))
                .put("end", iso(series.endEpochS(), zone))
                .put("missing_steps", series.missingSteps());
        return "from " + SeriesText.time(series.startEpochS(), zone) + " to "
                + SeriesText.time(series.endEpochS(), zone)
                + " in steps of " + SeriesText.duration(series.stepS())
                + (series.missingSteps() > 0 ? ", of which " + series.missingSteps() + " are missing" : "");
    }

    private static String iso(long epochS, ZoneId zone) {
        return DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssxxx")
                .format(Instant.ofEpochSecond(epochS).atZone(zone));
    }

    private void add(RawSeries metered, String prefix, @Nullable SeriesQuantity quantity, @Nullable Site site) {
        ObjectNode figure = figures.addObject()
                .put("name", prefix + metered.pick().name())
                .put("unit", metered.unit().symbol());
        Series series = metered.series();
        String sentence = prefix + "Column " + series.label() + " in "
                + metered.unit().symbol() + ", " + span(series, metered.zone(), figure);
        DoubleSummaryStatistics values = Arrays.stream(series.values())
                .filter(value -> !Double.isNaN(value))
                .summaryStatistics();
        figure.putNull("energy_kwh");
        if (quantity == SeriesQuantity.EXPORT_LIMIT) {
            int scale = series.perKwp() ? 100 : 1;
            sentence += ": an export limit from " + rounded(scale * values.getMin(), 2) + " to "
                    + rounded(scale * values.getMax(), 2) + (series.perKwp() ? " % of the kWp" : " kW");
        } else if (metered.isPower()) {
            figure.put("energy_kwh", Double.valueOf(rounded(series.integralH(), 6)));
            sentence += ": " + rounded(series.integralH(), 2) + (series.perKwp() ? " kWh/kWp" : " kWh");
        } else if (metered.unit() != SeriesFile.Unit.PU) {
            figure.put("mean_per_kwh", Double.valueOf(rounded(values.getAverage(), 9)));
            sentence += ": " + SeriesText.number(values.getAverage()) + " per kWh on average, from "
                    + SeriesText.number(values.getMin()) + " to " + SeriesText.number(values.getMax());
        }
        if (figures.size() <= MOST_DESCRIBED) {
            findings.understood(sentence + ".");
        }
        ProfileWarnings.of(metered, quantity, site)
                .forEach(warning -> findings.looksWrong(prefix + "Column " + series.label() + " " + warning));
    }

    private Findings done() {
        if (figures.size() > MOST_DESCRIBED) {
            findings.understood("And " + count(figures.size() - MOST_DESCRIBED, "more column") + "; --json lists all.");
        }
        return findings.build();
    }
}
