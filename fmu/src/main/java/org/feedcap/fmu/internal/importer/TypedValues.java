package org.feedcap.fmu.internal.importer;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.Problems;
import org.feedcap.input.internal.Suggestions;

/** Reads a case's {@code parameters} by the types, units and ranges that the FMU declares. */
final class TypedValues {
    private static final Pattern QUANTITY =
            Pattern.compile("([+-]?(?:\\d+(?:[.,]\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?)\\s*(.*)");

    /** Such as 4,500: four and a half, or thousands. */
    private static final Pattern TWO_READINGS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

    private final ImportedFmu fmu;
    private final VariableMapping mapping;

    TypedValues(ImportedFmu fmu, VariableMapping mapping) {
        this.fmu = fmu;
        this.mapping = mapping;
    }

    List<StartValue> read(Problems problems) {
        List<StartValue> values = new ArrayList<>();
        mapping.parameters().forEach((name, typed) -> problems.attempt(() -> values.add(read(find(name), typed))));
        return values;
    }

    private DeclaredVariable find(String name) {
        DeclaredVariable variable = fmu.description().variables().get(name);
        if (variable != null && variable.takesStartValue()) {
            return variable;
        }
        List<String> settable = fmu.description().variables().values().stream()
                .filter(DeclaredVariable::takesStartValue)
                .map(DeclaredVariable::name)
                .toList();
        throw refusal(
                variable == null
                        ? fmu.name() + " has no parameter '" + name + "'."
                        : "'" + name + "' of " + fmu.name() + " cannot be set: "
                                + (variable.isStructural()
                                        ? "it is structural, and stays as it was exported."
                                        : "the FMU works it out itself."),
                Suggestions.remedy(name, settable));
    }

    private StartValue read(DeclaredVariable variable, String typed) {
        return switch (variable.type()) {
            case STRING -> new StartValue(variable, 0, typed);
            case BOOLEAN -> new StartValue(variable, flag(variable, typed));
            case ENUMERATION -> new StartValue(variable, item(variable, typed));
            case REAL, INTEGER -> new StartValue(variable, number(variable, typed));
        };
    }

    private double flag(DeclaredVariable variable, String typed) {
        return switch (typed.strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> 1;
            case "false", "no", "off", "0" -> 0;
            default -> throw unfit(variable, typed, "Write true or false.");
        };
    }

    private double item(DeclaredVariable variable, String typed) {
        return variable.items().entrySet().stream()
                .filter(item -> item.getKey().equalsIgnoreCase(typed.strip())
                        || item.getValue().toString().equals(typed.strip()))
                .findFirst()
                .orElseThrow(() -> unfit(
                        variable,
                        typed,
                        Suggestions.remedy(typed, variable.items().keySet())))
                .getValue();
    }

    private double number(DeclaredVariable variable, String typed) {
        Matcher quantity = QUANTITY.matcher(typed.strip());
        if (quantity.matches() && TWO_READINGS.matcher(quantity.group(1)).matches()) {
            throw unfit(variable, typed, "It reads two ways. Write it with a decimal point, or without the comma.");
        }
        double value = quantity.matches()
                ? inOwnUnit(Double.parseDouble(quantity.group(1).replace(',', '.')), quantity.group(2), variable)
                : Double.NaN;
        if (!Double.isFinite(value) || !variable.allows(value)) {
            throw unfit(variable, typed, "Write " + variable.range() + ".");
        }
        return value;
    }

    /** NaN if the typed unit does not convert. A variable without a unit takes a percentage as a share of 1. */
    private double inOwnUnit(double value, String unit, DeclaredVariable variable) {
        if (unit.isEmpty() || unit.equals(variable.unit())) {
            return value;
        }
        Optional<FmuUnit> own = FmuUnit.named(variable.unit().isEmpty() ? "1" : variable.unit(), fmu.description());
        return FmuUnit.named(unit, fmu.description())
                .filter(typed -> own.isPresent() && own.get().dimension() == typed.dimension())
                .map(typed -> value * (typed.size() / own.orElseThrow().size()))
                .orElse(Double.NaN);
    }

    private BadInputException unfit(DeclaredVariable variable, String typed, String remedy) {
        return refusal("'" + variable.name() + "' of " + fmu.name() + " does not take '" + typed + "'.", remedy);
    }

    private BadInputException refusal(String cause, String remedy) {
        return new BadInputException(mapping.place().problem(cause, remedy));
    }
}
