package org.feedcap.study.internal.casefile;

/** What is wrong with a typed value. Whoever catches it knows the key and the line. */
final class Mistake extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String remedy;

    /** The complaint continues a sentence that starts with the value: "is not a number". */
    Mistake(String typed, String complaint, String remedy) {
        super(Words.quote(typed) + " " + complaint + ".", null, false, false);
        this.remedy = remedy;
    }

    String remedy() {
        return remedy;
    }
}
