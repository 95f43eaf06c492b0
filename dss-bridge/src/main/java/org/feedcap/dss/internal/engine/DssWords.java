package org.feedcap.dss.internal.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A list of the script language's words, as the engine itself gives it, with the engine's rule for abbreviations. */
public final class DssWords {
    private static final DssContext PROBE = new DssContext();
    private static final Map<String, DssWords> PROPERTIES = new HashMap<>();

    public static final DssWords COMMANDS = new DssWords(PROBE.commandNames());
    public static final DssWords OPTIONS = new DssWords(PROBE.optionNames());
    public static final List<String> CLASSES = PROBE.classNames();

    private final List<String> words;
    private final Map<String, Integer> places = new HashMap<>();

    private DssWords(List<String> words) {
        this.words = words;
        for (int place = 0; place < words.size(); place++) {
            places.putIfAbsent(words.get(place), place);
        }
        for (int place = 0; place < words.size(); place++) {
            for (int length = 1; length < words.get(place).length(); length++) {
                places.putIfAbsent(words.get(place).substring(0, length), place);
            }
        }
    }

    /** The properties of one of {@link #CLASSES}, in the order that values without a name follow. */
    public static synchronized DssWords properties(String className) {
        if (PROPERTIES.isEmpty()) {
            PROBE.run("new circuit.probe");
        }
        return PROPERTIES.computeIfAbsent(className, name -> {
            // Only an object can be asked for its properties. A bare one may be incomplete, but it exists.
            PROBE.attempt("new " + name + ".probe_" + name);
            return new DssWords(PROBE.propertyNames());
        });
    }

    /** In lower case. */
    public List<String> words() {
        return words;
    }

    /** The place of the word that is meant: the exact one, else the first that starts so, else -1. */
    public int find(String typed) {
        return places.getOrDefault(typed.toLowerCase(Locale.ROOT), -1);
    }
}
