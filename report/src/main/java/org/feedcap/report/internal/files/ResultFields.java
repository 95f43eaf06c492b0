package org.feedcap.report.internal.files;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.results.Compliance;
import org.feedcap.simulation.internal.results.Energy;
import org.feedcap.simulation.internal.results.EnergyField;
import org.feedcap.simulation.internal.results.GridResult;
import org.feedcap.simulation.internal.results.HostingResult;
import org.feedcap.simulation.internal.results.HouseholdFacts;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.ResultSentences;
import org.feedcap.simulation.internal.results.SearchResult;
import org.jspecify.annotations.Nullable;

/** The named figures that {@code summary.json} and the CSV files share. What is not known is null. */
final class ResultFields {
    private static final DateTimeFormatter ISO = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssxxx", Locale.ROOT);

    /** The power flow works in single precision, so more digits would be noise. */
    private static final MathContext GRID_DIGITS = new MathContext(7);

    private ResultFields() {}

    static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    static ObjectNode settings(Scenario scenario) {
        ObjectNode node = object();
        scenario.settings().forEach(setting -> node.set(setting.key(), setting.value()));
        return node;
    }

    static ObjectNode energy(Energy energy) {
        ObjectNode node = object();
        for (EnergyField field : EnergyField.values()) {
            node.put(field.key(), known(field.of(energy)));
        }
        return node;
    }

    static ObjectNode grid(GridResult grid) {
        Compliance compliance = grid.compliance();
        return object().put("engine", word(grid.engine()))
                .put("compliant", grid.compliant())
                .put("indicative", grid.indicative())
                .put("unrated_lines", grid.feeder().unratedLines())
                .put("v_max_pu", solved(compliance.worstValue(Limit.OVERVOLTAGE)))
                .put("v_min_pu", solved(compliance.worstValue(Limit.UNDERVOLTAGE)))
                .put("transformer_max_pct", solved(compliance.worstValue(Limit.TRANSFORMER)))
                .put("line_max_pct", solved(compliance.worstValue(Limit.LINES)))
                .put("voltage_rise_max_pct", solved(compliance.worstValue(Limit.VOLTAGE_RISE)))
                .put("unbalance_max_pct", solved(compliance.worstValue(Limit.UNBALANCE)))
                .put("hot_spot_max_c", solved(compliance.worstValue(Limit.HOT_SPOT)))
                .put("transformer_ageing_h", solved(compliance.transformerAgedH()))
                .put("losses_kwh", solved(grid.lossesKwh()))
                .put("unconverged_steps", grid.unconvergedSteps())
                .put("tap_changes", grid.tapChanges());
    }

    static ObjectNode hosting(HostingResult hosting) {
        SearchResult found = hosting.capacity();
        double[] shares = hosting.curtailedShares();
        ObjectNode node = object().put("method", word(hosting.spec().method()))
                .put("kwp", hosting.kwp())
                .put("existing_kwp", hosting.existingKwp())
                .put("additional_kwp", found.additionalKwp())
                .put("kwp_per_household", hosting.kwpPerHousehold())
                .put("at_least", found.atLeast())
                .put("cap", known(found.cap().orElse(Double.NaN)));
        node.setAll(binding(found.binding()));
        if (found.end() == SearchResult.End.CURTAILMENT_BUDGET) {
            node.put("binding_limit", "curtailment_budget");
        }
        node.put("curtailed_share", hosting.curtailedShare())
                .put(
                        "curtailed_kwh_per_household",
                        found.additional().stream()
                                .mapToDouble(household -> household.energy().curtailedKwh())
                                .average()
                                .orElse(0))
                .put("curtailed_share_min", shares.length == 0 ? null : shares[0])
                .put(
                        "curtailed_share_median",
                        shares.length == 0 ? null : (shares[(shares.length - 1) / 2] + shares[shares.length / 2]) / 2)
                .put("curtailed_share_max", shares.length == 0 ? null : shares[shares.length - 1])
                .put(
                        "households_above_budget",
                        found.additional().stream().filter(hosting::aboveBudget).count())
                .put("no_cap_kwp", known(hosting.uncappedKwp()))
                .put(
                        "no_cap_at_least",
                        hosting.headroom() != null ? null : hosting.uncapped().atLeast())
                .put("gain_over_no_cap", known(hosting.gainOverNoCap()));
        for (int percent : new int[] {5, 50, 95}) {
            SearchResult.Draw draw = found.draws().isEmpty() ? null : found.percentile(percent / 100.0);
            node.put("kwp_p" + percent, draw == null ? null : hosting.existingKwp() + draw.additionalKwp());
            node.put("kwp_p" + percent + "_at_least", draw == null ? null : draw.binding() == null);
        }
        node.put("answer", ResultSentences.answer(hosting))
                .put("basis", word(hosting.spec().basis()));
        return hosting.headroom() == null ? node : node.setAll(HeadroomFields.summary(hosting.headroom()));
    }

    static ObjectNode binding(@Nullable LimitValue limitValue) {
        ObjectNode node = object().put(
                        "binding_limit",
                        limitValue == null ? null : limitValue.limit().key());
        return node.setAll(where(limitValue));
    }

    static ObjectNode where(@Nullable LimitValue limitValue) {
        if (limitValue == null) {
            return object().putNull("where")
                    .putNull("phase")
                    .putNull("when")
                    .putNull("value")
                    .putNull("bound")
                    .putNull("unit");
        }
        Limit limit = limitValue.limit();
        return object().put("where", limitValue.place().name())
                .put(
                        "phase",
                        limitValue.place().phase().isEmpty()
                                ? null
                                : limitValue.place().phase())
                .put("when", limitValue.hasTime() ? time(limitValue.when()) : null)
                .put("value", solved(limit.inUnit(limitValue.value())))
                .put("bound", solved(limit.inUnit(limitValue.bound())))
                .put("unit", limit.unit());
    }

    static ObjectNode household(HouseholdResult metered) {
        HouseholdFacts household = metered.household();
        ObjectNode node = object().put("household", household.name())
                .put("pv_kwp", household.pvKwp())
                .put("battery_kwh", household.batteryKwh())
                .put("cap_kw", known(household.capKw()));
        node.setAll(energy(metered.energy()));
        node.setAll(FmuCheckFields.columns(metered.fmuCheck()));

        return node.put("demand_series", household.demandSeries()).put("pv_series", household.pvSeries());
    }

    /** As a case file spells it. */
    static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static String time(OffsetDateTime time) {
        return ISO.format(time);
    }

    static @Nullable Double known(double value) {
        return Double.isFinite(value) ? value + 0.0 : null;
    }

    static @Nullable Double solved(double value) {
        return Double.isFinite(value) ? new BigDecimal(value).round(GRID_DIGITS).doubleValue() : null;
    }
}
