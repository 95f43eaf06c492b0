package org.feedcap.study.internal.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.feedcap.input.BadInputException;

/**
 * A worker's answer.
 *
 * @param text the cause of a failure, or the fingerprint of the inputs that were packed
 */
record WorkerReply(CaseStatus status, String text) {
    static final WorkerReply DONE = new WorkerReply(CaseStatus.DONE, "");

    static WorkerReply of(Throwable failure) {
        if (failure instanceof BadInputException) {
            return new WorkerReply(CaseStatus.BAD_INPUT, String.valueOf(failure.getMessage()));
        }
        Throwable cause = failure.getCause();
        if (failure instanceof UncheckedIOException && cause != null) {
            // Some of Java's messages give the path alone, and leave the reason to the class's name.
            String reason = cause.getClass() == IOException.class ? cause.getMessage() : cause.toString();
            String told = String.valueOf(failure.getMessage());
            return new WorkerReply(
                    CaseStatus.FAILED, told.contains(String.valueOf(reason)) ? told : told + ": " + reason);
        }
        return new WorkerReply(
                CaseStatus.FAILED, "Could not finish: " + failure + (cause == null ? "" : ", from " + cause));
    }
}
