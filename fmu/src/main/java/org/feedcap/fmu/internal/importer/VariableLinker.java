package org.feedcap.fmu.internal.importer;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.feedcap.fmu.internal.importer.FmuUnit.Dimension;
import org.feedcap.fmu.internal.importer.VariableMapping.Entry;
import org.feedcap.input.internal.Problems;
import org.feedcap.input.internal.Suggestions;

/** Finds the FMU's variable for each slot, and the factor between their units. */
final class VariableLinker {
    private final ImportedFmu fmu;
    private final VariableMapping mapping;
    private final Problems problems;
    private final Consumer<String> notes;
    private final Map<HouseholdSignal, VariableLink> links = new EnumMap<>(HouseholdSignal.class);

    VariableLinker(ImportedFmu fmu, VariableMapping mapping, Problems problems, Consumer<String> notes) {
        this.fmu = fmu;
        this.mapping = mapping;
        this.problems = problems;
        this.notes = notes;
    }

    Map<HouseholdSignal, VariableLink> link() {
        for (HouseholdSignal slot : HouseholdSignal.values()) {
            Entry entry = mapping.variables().get(slot.key());
            boolean takenByAnother = mapping.variables().values().stream()
                    .anyMatch(other -> other.name().equals(slot.key()));
            if (entry != null) {
                linkMapped(slot, entry);
            } else if (slot.isRequired() || !takenByAnother) {
                linkByName(slot);
            }
        }
        return links;
    }

    private void linkMapped(HouseholdSignal slot, Entry entry) {
        DeclaredVariable variable = fmu.description().variables().get(entry.name());
        if (variable != null && slot.fits(variable)) {
            join(slot, variable, entry);
            return;
        }
        List<String> candidates = candidates(slot);
        problems.add(entry.place()
                .problem(
                        fmu.name() + " has no " + slot.wanted() + " '" + entry.name() + "' for " + slot.key()
                                + whatItIs(entry.name()) + ".",
                        Suggestions.remedy(entry.name(), candidates)));
    }

    private void linkByName(HouseholdSignal slot) {
        DeclaredVariable variable = fmu.description().variables().get(slot.key());
        if (variable != null && slot.fits(variable)) {
            join(slot, variable, new Entry(slot.key(), null, 1, mapping.place()));
        } else if (slot.isRequired()) {
            List<String> candidates = candidates(slot);
            problems.add(mapping.place()
                    .problem(
                            fmu.name() + " has no " + slot.wanted() + " '" + slot.key() + "'" + whatItIs(slot.key())
                                    + ", which every household needs.",
                            candidates.isEmpty()
                                    ? "Add one to the model and export it again."
                                    : "Name the FMU's own with 'variables: {" + slot.key() + ": NAME}'. It has: "
                                            + ImportText.some(candidates) + "."));
        } else if (variable != null) {
            notes.accept("'" + slot.key() + "' is not used, since it is no " + slot.wanted() + ".");
        }
    }

    private String whatItIs(String name) {
        DeclaredVariable variable = fmu.description().variables().get(name);
        return variable == null
                ? ""
                : " (it is of type " + variable.type().name().toLowerCase(Locale.ROOT) + " and causality "
                        + variable.causality() + ")";
    }

    private List<String> candidates(HouseholdSignal slot) {
        return fmu.description().variables().values().stream()
                .filter(variable -> slot.fits(variable) && !variable.causality().equals("local"))
                .map(DeclaredVariable::name)
                .toList();
    }

    private void join(HouseholdSignal slot, DeclaredVariable variable, Entry entry) {
        for (VariableLink other : links.values()) {
            if (other.variable().equals(variable)) {
                problems.add(entry.place()
                        .problem(
                                "'" + variable.name() + "' of " + fmu.name() + " would stand for both "
                                        + other.slot().key() + " and " + slot.key() + ".",
                                "Give each a variable of its own."));
            }
        }
        if (slot.unit.isEmpty()) {
            links.put(slot, new VariableLink(slot, variable, entry.sign(), false));
            return;
        }
        FmuUnit ours = FmuUnit.named(slot.unit).orElseThrow();
        String name = unitName(slot, variable, entry);
        FmuUnit theirs = FmuUnit.named(name, fmu.description()).orElse(null);
        Dimension alternative = slot.alternative();
        if (theirs != null && (theirs.dimension() == ours.dimension() || theirs.dimension() == alternative)) {
            double factor = entry.sign() * ours.size() / theirs.size();
            links.put(slot, new VariableLink(slot, variable, factor, theirs.dimension() == alternative));
            return;
        }
        problems.add(entry.place()
                .problem(
                        "'" + variable.name() + "' of " + fmu.name() + " is in '" + name
                                + "', which FeedCap cannot convert for " + slot.key() + ".",
                        "Give its true unit as 'variables: {" + slot.key() + ": {name: " + variable.name()
                                + ", unit: UNIT}}', such as " + ours.dimension().examples
                                + (alternative == null ? "" : ", " + alternative.examples) + "."));
    }

    /** The case's word, else the FMU's, else FeedCap's own unit. */
    private String unitName(HouseholdSignal slot, DeclaredVariable variable, Entry entry) {
        String typed = entry.unit();
        String declared = variable.unit();
        if (typed != null) {
            Optional<FmuUnit> known = FmuUnit.named(declared, fmu.description());
            if (known.isPresent() && !known.equals(FmuUnit.named(typed, fmu.description()))) {
                notes.accept("'" + variable.name() + "' is taken in " + typed
                        + ", as the case says, although the FMU declares " + declared + ".");
            }
            return typed;
        }
        if (declared.isEmpty() && !variable.name().equals(slot.key())) {
            notes.accept("'" + variable.name() + "' declares no unit, so it is taken "
                    + (slot.unit.equals("1") ? "as a share of 1" : "in " + slot.unit)
                    + ". Say its unit under variables."
                    + slot.key() + ".");
        }
        return declared.isEmpty() ? slot.unit : declared;
    }
}
