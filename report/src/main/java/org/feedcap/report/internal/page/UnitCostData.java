package org.feedcap.report.internal.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.List;
import java.util.stream.Stream;
import org.feedcap.scenario.internal.model.RemedySpec;

/** The unit costs of a scenario's remedies, each with where its value is from. */
final class UnitCostData {
    private static final String EGO = "eGo, for distribution grids";
    private static final String DENA = "eDisGo, after dena's distribution grid study";

    private UnitCostData() {}

    static ArrayNode of(RemedySpec spec) {
        RemedySpec.Costs costs = spec.costs();
        ArrayNode rows = JsonNodeFactory.instance.arrayNode();
        Stream.of(
                        List.of("interest", "Interest", HeadlineNumbers.amount(100 * costs.interest(), 2, "%"), EGO),
                        row(
                                "cable_per_km",
                                "A kilometre of " + costs.cableType().title() + ", laid",
                                costs.cablePerKm(),
                                DENA),
                        row("cable_years", "Life of a cable, in years", costs.cableYears(), EGO),
                        row("transformer", "A transformer of up to 630 kVA", costs.transformer(), DENA),
                        row("tap_changer", "What a regulated one costs more", costs.tapChanger(), "eDisGo"),
                        row("tap", "Moving an off-load tap", costs.tap(), "An assumption"),
                        row("transformer_years", "Life of a transformer, in years", costs.transformerYears(), EGO),
                        row(
                                "control_per_year",
                                "A household's flexible cap, a year",
                                costs.controlPerYear(),
                                "The German price limit for a control box"),
                        row("losses_per_kwh", "A kWh of losses", costs.lossesPerKwh(), "An assumption"))
                .forEach(row -> rows.addObject()
                        .put("key", row.get(0))
                        .put("title", row.get(1))
                        .put("value", row.get(2))
                        .put("source", spec.statedCosts().contains(row.get(0)) ? "The case" : row.get(3)));
        return rows;
    }

    private static List<String> row(String key, String title, double value, String source) {
        return List.of(key, title, HeadlineNumbers.number(value, 4), source);
    }
}
