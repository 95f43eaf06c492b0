package org.feedcap.scenario.internal.types;

import org.feedcap.scenario.internal.yaml.KeyText;

/** What is wrong with a typed value. Whoever catches it knows the key and the line. */
public final class ValueError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String remedy;

    /** The complaint continues a sentence that starts with the value: "is not a number". */
    public ValueError(String typed, String complaint, String remedy) {
        super(KeyText.quote(typed) + " " + complaint + ".", null, false, false);
        this.remedy = remedy;
    }

    String remedy() {
        return remedy;
    }
}
