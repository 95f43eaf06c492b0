package org.feedcap.dss.internal.pandapower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.feedcap.input.internal.NumberText;

/** The commands and the notes of a translation, while they are written. */
final class ScriptDraft {
    private static final int DIGITS = 10;
    private static final int MOST_LISTED = 3;
    private static final int LONGEST_NAME = 80;

    private final List<TranslatedNet.Command> commands = new ArrayList<>();
    private final Map<String, Set<String>> placesByNote = new LinkedHashMap<>();
    private final Set<String> names = new HashSet<>();

    /** Each value fills a %s. Only numbers, and names that were made here, may be values. */
    void add(NetRow row, String format, Object... values) {
        commands.add(new TranslatedNet.Command(filled(format, values), row.label()));
    }

    void add(String command) {
        commands.add(new TranslatedNet.Command(command, ""));
    }

    /** A fixed impedance to earth that draws this power at this voltage. */
    void addShunt(NetRow row, String name, String bus, double kv, double kw, double kvar) {
        if (kw != 0 || kvar != 0) {
            double scale = 1000 * kv * kv / (kw * kw + kvar * kvar);
            add(row, "New Reactor.%s phases=3 bus1=%s r=%s x=%s", name, bus, kw * scale, kvar * scale);
        }
    }

    /** The user's text as a name that OpenDSS takes, and that nothing else of the class has. */
    String uniqueName(String className, String wanted, NetRow row) {
        String name = wanted.replaceAll("[^\\p{IsLatin}0-9_-]+", "_");
        name = name.matches("[_-]*") || name.length() > LONGEST_NAME ? row.id() : name;
        while (!names.add(className + "." + name.toLowerCase(Locale.ROOT))) {
            name += "_" + row.index();
        }
        return name;
    }

    /** The note is a sentence that a list of places completes. */
    void note(String note, String place) {
        placesByNote.computeIfAbsent(note, first -> new LinkedHashSet<>()).add(place);
    }

    void note(String note, NetRow row) {
        note(note, row.place());
    }

    List<TranslatedNet.Command> commands() {
        return List.copyOf(commands);
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        placesByNote.forEach(
                (note, places) -> notes.add(note + ": " + NumberText.listed(places, MOST_LISTED, ", ") + "."));
        return notes;
    }

    static String filled(String format, Object... values) {
        return format.formatted(Arrays.stream(values).map(ScriptDraft::written).toArray());
    }

    private static String written(Object value) {
        if (value instanceof Impedance z) {
            return "[" + written(z.r()) + " " + written(z.x()) + "]";
        }
        return value instanceof Double number && Double.isFinite(number)
                ? NumberText.significant(number, DIGITS)
                : value.toString();
    }
}
