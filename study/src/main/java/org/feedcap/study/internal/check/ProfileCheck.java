package org.feedcap.study.internal.check;

import static org.feedcap.study.internal.check.Wording.count;
import static org.feedcap.study.internal.check.Wording.rounded;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.feedcap.study.internal.casefile.DemandSpec;
import org.feedcap.study.internal.casefile.HouseholdSpec;
import org.feedcap.study.internal.casefile.PvSpec;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.casefile.SeriesFile;
import org.feedcap.study.internal.casefile.Site;
import org.feedcap.study.internal.series.Export;
import org.feedcap.study.internal.series.Metered;
import org.feedcap.study.internal.series.Quantity;
import org.feedcap.study.internal.series.Series;
import org.feedcap.study.internal.series.Words;
import org.feedcap.study.internal.series.sheet.Sheet;
import org.jspecify.annotations.Nullable;

/** Checks time series. */
final class ProfileCheck {
    private static final int MOST_DESCRIBED = 20;

    private final Findings.Builder findings;
    private final ArrayNode figures;

    private ProfileCheck(String file) {
        findings = new Findings.Builder(Kind.PROFILE, file);
        figures = findings.figures().putArray("series");
    }

    /** A file on its own. */
    static Findings of(Path file, List<String> sets) {
        boolean pv = sets.stream().anyMatch(set -> set.matches("(?i)\\s*(pv\\..*|unit\\s*=.*kwp.*)"));
        Scenario scenario = LoneFile.in(pv ? "pv" : "demand", file, sets);
        HouseholdSpec home = scenario.households().get(0);
        PvSpec plant = home.pv();
        SeriesFile spec =
                plant != null ? Objects.requireNonNull(plant.series()) : ((DemandSpec.Measured) home.demand()).series();
        ProfileCheck check = new ProfileCheck(file.toString());
        Export export = new Export(Sheet.read(file), spec, zoneIn(scenario, sets), check.notes(""));
        for (Metered series : Metered.survey(export, spec, null)) {
            check.add(series, "", pv ? Quantity.PV : null, siteIn(scenario, sets));
        }
        return check.done();
    }

    /** A series that a case names, and that has been read for its period without a mistake. */
    static Findings inCase(Scenario scenario, SeriesFile spec, Quantity quantity) {
        ProfileCheck check = new ProfileCheck(spec.pattern());
        // Files beyond the households' number are never opened by a run.
        long homes = Math.max(1, scenario.households().size());
        for (Path file : spec.files()) {
            if (scenario.feeder() == null && check.figures.size() >= homes) {
                break;
            }
            // The case has made its notes already.
            Export export = new Export(Sheet.read(file), spec, scenario.site().zone(), note -> {});
            String prefix = spec.files().size() > 1 ? file.getFileName() + ": " : "";
            for (Metered series : Metered.survey(export, spec, quantity)) {
                check.add(series, prefix, quantity, scenario.site());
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
        return "from " + Words.time(series.startEpochS(), zone) + " to " + Words.time(series.endEpochS(), zone)
                + " in steps of " + Words.duration(series.stepS())
                + (series.missingSteps() > 0 ? ", of which " + series.missingSteps() + " are missing" : "");
    }

    private static String iso(long epochS, ZoneId zone) {
        return DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssxxx")
                .format(Instant.ofEpochSecond(epochS).atZone(zone));
    }

    private Consumer<String> notes(String prefix) {
        return note -> findings.assumed(List.of(prefix + note));
    }

    private void add(Metered metered, String prefix, @Nullable Quantity quantity, @Nullable Site site) {
        ObjectNode figure = figures.addObject()
                .put("name", prefix + metered.pick().name())
                .put("unit", metered.unit().symbol());
        Series series = metered.series();
        String sentence = prefix + "Column " + series.label() + " in "
                + metered.unit().symbol() + ", " + span(series, metered.zone(), figure);
        if (metered.isPower()) {
            figure.put("energy_kwh", Double.valueOf(rounded(series.integralH(), 6)));
            sentence += ": " + rounded(series.integralH(), 2) + (series.perKwp() ? " kWh/kWp" : " kWh");
        } else {
            figure.putNull("energy_kwh");
        }
        if (figures.size() <= MOST_DESCRIBED) {
            findings.understood(sentence + ".");
        }
        ProfileDoubts.of(metered, quantity, site)
                .forEach(doubt -> findings.looksWrong(prefix + "Column " + series.label() + " " + doubt));
    }

    private Findings done() {
        if (figures.size() > MOST_DESCRIBED) {
            findings.understood("And " + count(figures.size() - MOST_DESCRIBED, "more column") + "; --json lists all.");
        }
        return findings.build();
    }
}
