package org.feedcap.dss.internal.script;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.feedcap.dss.internal.engine.DssWords;
import org.feedcap.dss.internal.script.DataFiles.Copy;
import org.feedcap.dss.internal.script.DataFiles.Form;
import org.feedcap.input.internal.NumberText;
import org.feedcap.input.internal.Suggestions;

/**
 * Checks the properties of New, Edit and similar commands: none may load a library, write a file or open a user's path.
 */
final class PropertyFilter {
    private static final Set<String> LIBRARIES = Set.of("usermodel", "shaftmodel", "dynadll");
    private static final Map<String, Form> FILES =
            Map.of("csvfile", Form.TEXT, "pqcsvfile", Form.TEXT, "sngfile", Form.FLOATS, "dblfile", Form.DOUBLES);
    private static final Set<String> DROPPED = Set.of("debugtrace", "memorymapping");
    private static final Set<String> ACTION_WRITES =
            Set.of("loadshape", "tshape", "priceshape", "monitor", "energymeter");

    /** Of a power factor. */
    private static final double LEAST_PERCENT = 10;

    private final ScriptFiles files;
    private final DataFiles copies;
    private final ScriptRepairs repairs;

    /** How many values the load shape at hand is to have; 0 for any other object. */
    private long points;

    /** Whether the rows of its table begin with an hour. */
    private boolean hours;

    PropertyFilter(ScriptFiles files, DataFiles copies, ScriptRepairs repairs) {
        this.files = files;
        this.copies = copies;
        this.repairs = repairs;
    }

    /** Gives every argument its full name. One without a name takes the word after the last one's. */
    static List<Argument> spelledOut(List<Argument> arguments, DssWords vocabulary, String owner) {
        List<Argument> named = new ArrayList<>();
        int place = -1;
        for (Argument argument : arguments) {
            place = argument.name().isEmpty() ? place + 1 : vocabulary.find(argument.name());
            if (place < 0) {
                throw new CommandError(
                        owner + " has no property '" + argument.name() + "'.",
                        Suggestions.remedy(argument.name(), vocabulary.words()));
            }
            if (place >= vocabulary.words().size()) {
                throw new CommandError(
                        "'" + argument.value() + "' belongs to no property of " + owner + ".",
                        "Write it as name=value, or start a comment with '!'.");
            }
            named.add(argument.named(vocabulary.words().get(place)));
        }
        return named;
    }

    /** The next properties are another object's. */
    void beginObject() {
        points = 0;
    }

    void expectHours(boolean expected) {
        hours = expected;
    }

    /** Properties that are spelled out, as the engine may have them. */
    List<Argument> vetted(String className, List<Argument> properties) {
        List<Argument> vetted = new ArrayList<>();
        for (Argument property : properties) {
            vetted(className, SwitchStates.reworded(className, property)).ifPresent(vetted::add);
        }
        // A kvar replaces a power factor before it.
        vetted.stream()
                .filter(property ->
                        property.name().equals("pf") || property.name().equals("kvar"))
                .reduce((earlier, later) -> later)
                .filter(property -> property.name().equals("pf"))
                .ifPresent(PropertyFilter::requirePowerFactor);
        return vetted;
    }

    /** Replaces the path in an array that is written as {@code (file=...)}. */
    Argument withArrayFileCopied(Argument property) {
        if (!property.value().contains("=")) {
            return property;
        }
        List<Argument> inner = Argument.split(property.value());
        String kind = inner.isEmpty() ? "" : inner.get(0).name().toLowerCase(Locale.ROOT);
        Optional<Form> form = arrayForm(kind);
        if (form.isEmpty()) {
            return property;
        }
        List<Argument> options = inner.stream()
                .skip(1)
                .filter(option -> !option.name().isEmpty())
                .toList();
        Copy copy = copies.copy(files.find(inner), form.get());
        if (copy.twoWays() && option(options, "column").isEmpty()) {
            throw ambiguous(copy, "add col=1 after its name");
        }
        if (option(options, "column")
                .filter(column -> !column.matches("0*[1-9]\\d{0,4}"))
                .isPresent()) {
            throw new CommandError("The column of " + property.name() + " is not possible.", "Count columns from 1.");
        }
        boolean header = option(options, "header").orElse("no").matches("(?i)[yt].*");
        countRows(property.name(), copy, copy.rows() - (header ? 1 : 0));
        return property.withValue(kind + "=" + copy.name()
                + options.stream().map(option -> " " + option).collect(Collectors.joining()));
    }

    private Optional<Argument> vetted(String className, Argument property) {
        String name = property.name();
        if (LIBRARIES.contains(name) && !property.value().equalsIgnoreCase("none")) {
            throw new CommandError(
                    "'" + name + "' would load the library '" + property.value() + "', which FeedCap never does.",
                    "Remove it and use one of OpenDSS's own models.");
        }
        if (LIBRARIES.contains(name) || DROPPED.contains(name) || writesFile(className, property)) {
            return Optional.empty();
        }
        ScriptLimits.requireCount(property);
        if (name.equals("npts") && className.equals("loadshape")) {
            points = Math.round(Formula.valueOf(property.value()));
        }
        Form form = FILES.get(name);
        if (form != null) {
            Copy copy = copies.copy(files.find(List.of(property)), form);
            int columns = (name.equals("pqcsvfile") ? 2 : 1) + (hours ? 1 : 0);
            if (className.equals("loadshape") && copy.wholeNumbers() > columns) {
                throw ambiguous(copy, "write mult=(file=... col=1) in place of " + name);
            }
            countRows(name, copy, copy.rows());
            return Optional.of(property.withValue(copy.name()));
        }
        if (name.equals("normamps") && property.value().strip().matches("400(\\.0*)?")) {
            return Optional.of(property.withValue(Double.toString(Script.STATED_400_A)));
        }
        return Optional.of(withArrayFileCopied(property));
    }

    private static CommandError ambiguous(Copy copy, String ifColumns) {
        return new CommandError.InFile(
                "The rows of " + copy.original().getFileName() + " may be numbers with a decimal comma, or "
                        + (copy.twoWays() ? "two" : "more") + " columns.",
                () -> "Save it with decimal points, or " + ifColumns + ".");
    }

    /** The engine would take it, and give the element a kvar that is no number. */
    private static void requirePowerFactor(Argument property) {
        double factor = Formula.valueOf(property.value());
        if (Math.abs(factor) > 1 && Double.isFinite(factor)) {
            String meant = NumberText.plain(BigDecimal.valueOf(factor).movePointLeft(2));
            boolean percent = Math.abs(factor) >= LEAST_PERCENT && Math.abs(factor) <= 100;
            throw new CommandError(
                    property + " is not possible: a power factor lies between -1 and 1.",
                    percent ? "If that is in percent, write pf=" + meant + "." : "Correct it, or give kvar instead.");
        }
    }

    /** The engine shortens a shape to its active power's rows, but leaves the rest of another array undefined. */
    private void countRows(String property, Copy copy, long rows) {
        String shortfall = copy.original().getFileName() + " has " + Math.max(0, rows) + " of " + points + " values";
        if (rows <= 0 || (rows < points && (property.equals("qmult") || property.equals("hour")))) {
            throw new CommandError.InFile(shortfall + ".", () -> "Complete the file, or correct npts.");
        }
        if (rows < points) {
            repairs.add("Load shapes are shorter than their npts, and so repeat early", shortfall);
            points = rows;
        }
    }

    /** The engine takes any start of the binary kinds' names. */
    private static Optional<Form> arrayForm(String kind) {
        if (kind.equals("file")) {
            return Optional.of(Form.TEXT);
        }
        return FILES.entrySet().stream()
                .filter(file -> file.getValue() != Form.TEXT && !kind.isEmpty())
                .filter(file -> file.getKey().startsWith(kind) || kind.startsWith(file.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private static Optional<String> option(List<Argument> options, String name) {
        return options.stream()
                .filter(option -> name.regionMatches(
                        true,
                        0,
                        option.name(),
                        0,
                        Math.min(name.length(), option.name().length())))
                .map(Argument::value)
                .reduce((earlier, later) -> later);
    }

    /** A shape's only action that writes nothing is "normalize". */
    private static boolean writesFile(String className, Argument property) {
        return property.name().equals("action")
                && ACTION_WRITES.contains(className)
                && (!className.equals("loadshape") || !property.value().regionMatches(true, 0, "n", 0, 1));
    }
}
