package org.feedcap.powerflow.internal.switching;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The actions that controls have asked for, each with the time at which its delay runs out. */
public final class ControlQueue {
    private final boolean timed;
    private final List<Action> actions = new ArrayList<>();
    private double nowS;

    record Action(double dueS, NetworkControl.Running control) {}

    /** {@code timed} is OpenDSS's time mode. In its static mode, delays only decide which control acts first. */
    ControlQueue(boolean timed) {
        this.timed = timed;
    }

    boolean isTimed() {
        return timed;
    }

    double nowS() {
        return nowS;
    }

    void setClock(double timeS) {
        nowS = timeS;
    }

    Action push(double delayS, NetworkControl.Running control) {
        Action action = new Action(nowS + delayS, control);
        int at = 0;
        while (at < actions.size() && actions.get(at).dueS() < action.dueS()) {
            at++;
        }
        actions.add(at, action);
        return action;
    }

    void cancel(@Nullable Action action) {
        actions.remove(action);
    }

    boolean holds(NetworkControl.Running control) {
        for (Action action : actions) {
            if (action.control().equals(control)) {
                return true;
            }
        }
        return false;
    }

    Runnable checkpoint() {
        List<Action> saved = new ArrayList<>(actions);
        return () -> {
            actions.clear();
            actions.addAll(saved);
        };
    }

    void clear() {
        actions.clear();
    }

    /** Carries out what is due, or in the static mode the earliest actions. Tells whether there were any. */
    boolean runDue() {
        if (actions.isEmpty()) {
            return false;
        }
        double untilS = timed ? nowS : actions.get(0).dueS();
        boolean any = false;
        while (!actions.isEmpty() && actions.get(0).dueS() <= untilS) {
            actions.remove(0).control().act();
            any = true;
        }
        return any;
    }
}
