package org.feedcap.simulation.internal.results;

import static org.feedcap.simulation.internal.results.ResultSentences.number;
import static org.feedcap.simulation.internal.results.ResultSentences.percent;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.feedcap.input.internal.NumberText;
import org.feedcap.scenario.internal.model.InverterSpec;

/** Words the answer to a request, the same in the terminal, the JSON and on its page. */
public final class ConnectionSentences {
    private ConnectionSentences() {}

    /** Such as "15 kWp at h12". */
    public static String request(ConnectionAnswer answer) {
        return NumberText.plain(answer.request().kwp()) + " kWp at " + place(answer);
    }

    public static String place(ConnectionAnswer answer) {
        return answer.household() == null ? "bus " + answer.bus() : answer.household();
    }

    public static String verdict(ConnectionAnswer answer) {
        return answer.accepted()
                ? "Yes, " + request(answer) + " may connect."
                : "No, " + request(answer) + " may not connect as requested.";
    }

    public static String reason(ConnectionAnswer answer) {
        if (answer.violation() != null) {
            return "The plant " + ResultSentences.consequence(answer.violation(), answer.existingViolations());
        }
        return answer.existingViolations().isEmpty()
                ? "With the plant, the feeder keeps every limit that was assessed."
                : "The plant breaks no further limit, and worsens none that is broken by more than the case tolerates.";
    }

    public static String headroom(ConnectionAnswer answer) {
        if (answer.binding() == null) {
            return "The headroom is at least " + number(answer.headroomKwp()) + " kWp, where the search ends.";
        }
        return (answer.headroomKwp() == 0
                        ? "There is no headroom. The smallest step "
                        : "The headroom is " + number(answer.headroomKwp()) + " kWp. More ")
                + ResultSentences.consequence(answer.binding(), answer.existingViolations())
                + (answer.smallerFails()
                        ? " The requested size fits again, as it can where a larger plant moves a tap or has other"
                                + " settings. So the answer does not hold for a smaller plant."
                        : "");
    }

    /** Without a full stop, such as "5 kWp on phase 2, with 5 kVA and no cap". */
    public static String plant(AssessedPlant plant) {
        HouseholdFacts facts = plant.metered().household();
        double presentKwp = facts.pvKwp() - plant.addedKwp();
        return NumberText.plain(plant.addedKwp()) + " kWp on " + phases(plant)
                + (presentKwp > 1e-9 ? ", beside " + number(presentKwp) + " kWp. Together they have " : ", with ")
                + number(plant.kva()) + " kVA, "
                + (facts.batteryKwh() > 0 ? "a battery of " + number(facts.batteryKwh()) + " kWh, " : "no battery, ")
                + inverter(plant.inverter()) + " and " + cap(plant);
    }

    private static String phases(AssessedPlant plant) {
        return plant.phases().size() == 3
                ? "three phases"
                : (plant.phases().size() == 1 ? "phase " : "phases ") + String.join(" and ", plant.phases());
    }

    private static String inverter(InverterSpec inverter) {
        if (inverter instanceof InverterSpec.Preset preset) {
            return "the inverter settings " + presetName(preset);
        }
        return inverter instanceof InverterSpec.None ? "unity power factor" : "the case's inverter curves";
    }

    /** As a case file spells it. */
    public static String presetName(InverterSpec.Preset preset) {
        return preset.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String cap(AssessedPlant plant) {
        HouseholdFacts facts = plant.metered().household();
        if (Double.isFinite(facts.capKw())) {
            return "a cap of " + number(facts.capKw()) + " kW";
        }
        return plant.metered().capHours().changing() ? "a cap that changes" : "no cap";
    }

    public static String condition(ConnectionAnswer.Condition condition) {
        AssessedPlant plant = condition.plant();
        HouseholdFacts facts = plant.metered().household();
        String change =
                switch (condition.kind()) {
                    case SIZE -> "It is reduced to " + NumberText.plain(plant.addedKwp()) + " kWp.";
                    case CAP ->
                        "Export is capped at " + NumberText.rounded(facts.capKw(), 3) + " kW, which is "
                                + percent(facts.capKw() / facts.pvKwp()) + " of the " + number(facts.pvKwp())
                                + " kWp behind the meter.";
                    case THREE_PHASES, PHASE -> "It feeds in on " + phases(plant) + ".";
                    case VOLT_VAR ->
                        "All " + number(facts.pvKwp()) + " kWp behind the meter run volt-var, with "
                                + inverter(plant.inverter()) + ".";
                };
        return change
                + curtailment(plant)
                        .map(sentence -> " " + sentence)
                        .orElse(condition.kind() == ConnectionAnswer.ConditionKind.CAP ? " Nothing is curtailed." : "");
    }

    /** Empty if nothing is curtailed. */
    public static Optional<String> curtailment(AssessedPlant plant) {
        Energy energy = plant.metered().energy();
        return energy.curtailedKwh() < 0.05
                ? Optional.empty()
                : Optional.of("Over the period, " + NumberText.rounded(energy.curtailedKwh(), 1)
                        + " kWh are curtailed, or " + percent(energy.curtailedShare()) + " of the PV energy.");
    }

    /** Empty if every kind that was tried helps. */
    public static Optional<String> insufficient(ConnectionAnswer answer) {
        List<String> kinds = answer.insufficient().stream()
                .map(kind -> switch (kind) {
                    case SIZE -> "a smaller plant";
                    case CAP -> "a cap";
                    case THREE_PHASES -> "three phases";
                    case PHASE -> "another phase";
                    case VOLT_VAR -> "volt-var";
                })
                .toList();
        return kinds.isEmpty()
                ? Optional.empty()
                : Optional.of("Tried, and not enough: " + String.join(", ", kinds) + ".");
    }
}
