package org.feedcap.study.internal.casefile;

import java.util.List;
import org.feedcap.study.internal.casefile.Node.Scalar;

/**
 * The keys and values that a case file knows but the simulation does not support yet. They are refused by name, never
 * ignored. Saying what is the default anyway is allowed.
 *
 * @param paths each a key, or a key and one of its values
 */
record NotBuilt(List<String> paths) {
    static final NotBuilt NOTHING = new NotBuilt(List.of());

    static final NotBuilt TODAY = new NotBuilt(List.of());

    /** Gives the value back if it can be simulated. */
    Node check(Key key, Node value, String path, Reading reading) {
        String text = value instanceof Scalar scalar ? scalar.text() : "";
        boolean isDefault = value.isOff() || text.equals(key.fallback().apply(Block.empty(value.at())));
        if (value.isInvalid() || isDefault || !(paths.contains(path) || paths.contains(path + "=" + text))) {
            return value;
        }
        String what = text.isEmpty() ? "This" : Words.quote(text);
        return reading.reject(
                value.at(), path, what + " is not supported by this version of FeedCap.", "Leave it out.");
    }
}
