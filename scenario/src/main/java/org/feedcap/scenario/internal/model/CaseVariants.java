package org.feedcap.scenario.internal.model;

import java.util.Map;

/**
 * Makes case files of one scenario with some keys changed, and without its searches. A change is a path as for {@code
 * --set}, with a text, a number, a flag, a list or a map. A list is added to the one that the case has.
 */
public interface CaseVariants {
    /** The text of the case, which may be saved in any folder. */
    String text(Map<String, Object> changes);

    /** What reading that text gives. */
    Scenario scenario(Map<String, Object> changes);
}
