package org.feedcap.report.internal.page;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.feedcap.report.internal.text.EnergyLabel;
import org.feedcap.simulation.internal.results.Limit;

/** The words for limits and energy figures, by their keys in the results, for the page's scripts. */
final class PageLabels {
    private PageLabels() {}

    static ObjectNode all() {
        ObjectNode labels = CompactRows.object();
        ObjectNode limits = labels.putObject("limits").put("curtailment_budget", "Curtailment budget");
        for (Limit limit : Limit.values()) {
            limits.put(limit.key(), limit.title());
        }
        ObjectNode energy = labels.putObject("energy");
        for (EnergyLabel label : EnergyLabel.values()) {
            energy.putObject(label.field().key())
                    .put("title", label.title())
                    .put("unit", label.unit())
                    .put("scale", label.scale())
                    .put("decimals", label.decimals());
        }
        return labels;
    }
}
