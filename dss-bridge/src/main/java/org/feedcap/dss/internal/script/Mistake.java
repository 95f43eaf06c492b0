package org.feedcap.dss.internal.script;

/** What is wrong with the command at hand. The reader adds the file and the line. */
final class Mistake extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final String reason;
    final String remedy;

    Mistake(String reason, String remedy) {
        super(reason);
        this.reason = reason;
        this.remedy = remedy;
    }
}
