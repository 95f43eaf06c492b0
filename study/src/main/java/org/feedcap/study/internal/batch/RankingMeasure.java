package org.feedcap.study.internal.batch;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.Locale;
import org.feedcap.simulation.internal.results.RemedySentences;

/** What cases are ranked by. Cases that ask different questions are ranked apart. */
enum RankingMeasure {
    REMEDY("remedy_yearly_cost", "Cheapest remedy", "What the cheapest sufficient remedy costs a year.", "a year", 1),
    SAFE_CAP("hosting_cap", "Safe cap", "The highest feed-in cap at which the PV breaks no limit.", "%", 100),
    PER_HOUSEHOLD("hosting_kwp_per_household", "Hosting capacity", "New PV for each household.", "kWp", 1),
    HEADROOM("hosting_kwp_per_household", "Headroom", "The PV that the worst-placed household can add.", "kWp", 1),
    ADOPTION("hosting_kwp", "Hosting capacity by adoption", "All PV on the feeder, in the median draw.", "kWp", 1),
    VOLTAGE("v_max_pu", "Highest voltage", "Cases with no search; those that break a limit come first.", "pu", 1),
    CURTAILED("curtailed_share", "Curtailed PV", "Cases with no feeder.", "%", 100);

    private final String column;
    private final String title;
    private final String meaning;
    private final String unit;
    private final int scale;

    RankingMeasure(String column, String title, String meaning, String unit, int scale) {
        this.column = column;
        this.title = title;
        this.meaning = meaning;
        this.unit = unit;
        this.scale = scale;
    }

    /** For a row of {@code fleet.csv}. */
    static RankingMeasure of(JsonNode row) {
        if (row.hasNonNull("remedy_needed")) {
            return REMEDY;
        }
        return switch (row.path("hosting_method").asText("")) {
            case "" -> row.hasNonNull("compliant") ? VOLTAGE : CURTAILED;
            case "safe-cap" -> SAFE_CAP;
            case "adoption" -> ADOPTION;
            case "headroom" -> HEADROOM;
            default -> PER_HOUSEHOLD;
        };
    }

    /** The least room first. Where no cap or remedy will do, or no voltage was solved, there is least of all. */
    Comparator<JsonNode> tightestFirst() {
        int sign = this == REMEDY || this == VOLTAGE || this == CURTAILED ? -1 : 1;
        double unknown = this == CURTAILED ? 0 : Double.NEGATIVE_INFINITY;
        return Comparator.comparing((JsonNode row) -> (this == REMEDY || this == VOLTAGE)
                        && row.path("compliant").asBoolean())
                .thenComparingDouble(
                        row -> row.hasNonNull(column) ? sign * row.path(column).asDouble() : unknown)
                .thenComparing(row -> row.path("hosting_at_least").asBoolean());
    }

    String text(JsonNode row) {
        if (this == REMEDY) {
            return !row.path("remedy_needed").asBoolean()
                    ? "none is needed"
                    : row.hasNonNull(column) ? RemedySentences.money(value(row)) + " " + unit : "none is sufficient";
        }
        if (!row.hasNonNull(column)) {
            return this == SAFE_CAP ? "none is safe" : "";
        }
        // A second decimal is shown where there is one, so that a capacity is not rounded up.
        String number = this == VOLTAGE
                ? String.format(Locale.ROOT, "%.3f", value(row))
                : String.format(Locale.ROOT, "%.2f", value(row)).replaceFirst("0$", "");
        return (row.path("hosting_at_least").asBoolean() ? "≥ " : "") + number + " " + unit;
    }

    double value(JsonNode row) {
        return scale * row.path(column).asDouble();
    }

    String column() {
        return column;
    }

    String title() {
        return title;
    }

    String meaning() {
        return meaning;
    }
}
