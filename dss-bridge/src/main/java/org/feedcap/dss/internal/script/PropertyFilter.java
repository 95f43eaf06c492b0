package org.feedcap.dss.internal.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.feedcap.dss.internal.engine.Vocabulary;
import org.feedcap.input.internal.Suggestions;

/** Vets the properties of New, Edit and their kin: none may load a library, write a file or open a user's path. */
final class PropertyFilter {
    private static final Set<String> LIBRARIES = Set.of("usermodel", "shaftmodel", "dynadll");
    private static final Set<String> TEXT_FILES = Set.of("csvfile", "pqcsvfile");
    private static final Set<String> BINARY_FILES = Set.of("sngfile", "dblfile");
    private static final Set<String> ACTION_WRITES =
            Set.of("loadshape", "tshape", "priceshape", "monitor", "energymeter");

    private final ScriptFiles files;
    private final Variables variables;

    PropertyFilter(ScriptFiles files, Variables variables) {
        this.files = files;
        this.variables = variables;
    }

    /** Gives every argument its full name. One without a name takes the word after the last one's. */
    static List<Argument> spelledOut(List<Argument> arguments, Vocabulary vocabulary, String owner) {
        List<Argument> named = new ArrayList<>();
        int place = -1;
        for (Argument argument : arguments) {
            place = argument.name().isEmpty() ? place + 1 : vocabulary.find(argument.name());
            if (place < 0) {
                throw new Mistake(
                        owner + " has no property '" + argument.name() + "'.",
                        Suggestions.remedy(argument.name(), vocabulary.words()));
            }
            if (place >= vocabulary.words().size()) {
                throw new Mistake(
                        "'" + argument.value() + "' belongs to no property of " + owner + ".",
                        "Write it as name=value, or start a comment with '!'.");
            }
            named.add(argument.named(vocabulary.words().get(place)));
        }
        return named;
    }

    /** The properties as the engine may have them. */
    List<Argument> vetted(String className, List<Argument> arguments) {
        List<Argument> vetted = new ArrayList<>();
        for (Argument property : spelledOut(arguments, Vocabulary.properties(className), className)) {
            vetted(className, property).ifPresent(vetted::add);
        }
        return vetted;
    }

    /** Replaces the path in an array that is written as {@code (file=...)}. */
    Argument withArrayFileCopied(Argument property) {
        List<Argument> inner = property.value().contains("=") ? variables.split(property.value()) : List.of();
        String kind = inner.isEmpty() ? "" : inner.get(0).name().toLowerCase(Locale.ROOT);
        boolean binary = !kind.isEmpty()
                && BINARY_FILES.stream().anyMatch(word -> word.startsWith(kind) || kind.startsWith(word));
        if (!binary && !kind.equals("file")) {
            return property;
        }
        String options = inner.stream()
                .skip(1)
                .filter(option -> !option.name().isEmpty())
                .map(option -> " " + option)
                .collect(Collectors.joining());
        return property.withValue(kind + "=" + files.copy(files.find(inner), binary) + options);
    }

    private Optional<Argument> vetted(String className, Argument property) {
        String name = property.name();
        if (LIBRARIES.contains(name) && !property.value().equalsIgnoreCase("none")) {
            throw new Mistake(
                    "'" + name + "' would load the library '" + property.value() + "', which FeedCap never does.",
                    "Remove it and use one of OpenDSS's own models.");
        }
        if (LIBRARIES.contains(name) || writesFile(className, property)) {
            return Optional.empty();
        }
        if (TEXT_FILES.contains(name) || BINARY_FILES.contains(name)) {
            String copy = files.copy(files.find(List.of(property)), BINARY_FILES.contains(name));
            return Optional.of(property.withValue(copy));
        }
        if (name.equals("normamps") && property.value().strip().matches("400(\\.0*)?")) {
            return Optional.of(property.withValue(Double.toString(Script.STATED_400_A)));
        }
        return Optional.of(withArrayFileCopied(property));
    }

    /** A shape's only action that writes nothing is "normalize". */
    private static boolean writesFile(String className, Argument property) {
        if (property.name().equals("action") && ACTION_WRITES.contains(className)) {
            return !className.equals("loadshape") || !property.value().regionMatches(true, 0, "n", 0, 1);
        }
        return property.name().equals("debugtrace");
    }
}
