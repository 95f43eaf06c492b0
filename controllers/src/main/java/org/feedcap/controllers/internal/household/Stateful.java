package org.feedcap.controllers.internal.household;

/** Something that carries values from one step to the next. Their order is part of the saved FMU state's format. */
public interface Stateful {
    /** Passes every such value through the state exchange. For the same settings their number never changes. */
    void exchange(StateExchange state);
}
