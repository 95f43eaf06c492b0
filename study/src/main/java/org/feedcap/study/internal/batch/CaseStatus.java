package org.feedcap.study.internal.batch;

import java.util.Locale;

/** The ways in which work on a case ends. */
public enum CaseStatus {
    DONE,
    /** Skipped, since its inputs and results are those of an earlier batch. */
    UNCHANGED,
    BAD_INPUT,
    FAILED,
    CRASHED,
    TIMED_OUT;

    public boolean hasResults() {
        return this == DONE || this == UNCHANGED;
    }

    public String words() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
