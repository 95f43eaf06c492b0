package org.feedcap.fmu.internal.master;

import java.util.ArrayDeque;
import java.util.Deque;

/** The last few messages of one instance. An FMU may log from any thread. */
final class FmuLog {
    private static final int MOST_CHARACTERS = 600;
    private static final int MOST_MESSAGES = 3;

    final String instance;
    final LogOptions options;

    private final Deque<String> messages = new ArrayDeque<>();
    private volatile boolean logged;
    private boolean warned;

    FmuLog(String instance, LogOptions options) {
        this.instance = instance;
        this.options = options;
    }

    synchronized void add(String message, int status) {
        if (options.printed()) {
            System.err.println(instance + ": " + message.strip());
        }
        if (status == FmiInstance.OK && warned) {
            return;
        }
        if (status != FmiInstance.OK && !warned) {
            messages.clear();
            warned = true;
        }
        if (messages.size() == MOST_MESSAGES) {
            messages.removeFirst();
        }
        messages.addLast(message.substring(0, Math.min(message.length(), MOST_CHARACTERS)));
        logged = true;
    }

    /** Cheap enough to ask after every call. */
    boolean hasMessages() {
        return logged;
    }

    /** Whether one of the messages has a status other than OK. */
    synchronized boolean hasWarning() {
        return warned;
    }

    /** The messages in one line. They are then forgotten. */
    synchronized String take() {
        String text =
                String.join(" | ", messages).replaceAll("[\\s\\p{Cc}]+", " ").strip();
        forget();
        return text;
    }

    synchronized void forget() {
        messages.clear();
        warned = false;
        logged = false;
    }

    /** The messages as a sentence to append, if there are any. */
    String quote() {
        String text = take();
        return text.isEmpty() ? "" : " It logged: \"" + text + "\"";
    }
}
