package org.feedcap.dss.internal.opendss;

import java.util.List;

/** Ends the preparation of a circuit, so that it can start again without the elements that have no voltage. */
final class UnsuppliedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<String> elements;

    UnsuppliedException(List<String> elements) {
        super(String.join(", ", elements));
        this.elements = List.copyOf(elements);
    }

    /** As "class.name". */
    List<String> elements() {
        return elements;
    }
}
