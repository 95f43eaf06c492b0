package org.feedcap.powerflow.internal.model;

/**
 * A transformer, or a section: a chain of lines that all carry one current, named for its weakest rated line.
 *
 * @param name in lower case with its class, such as "line.l12" or "transformer.tr1"
 * @param ratingA a line's normal amps; for a transformer, the rated current of its lowest-voltage winding
 * @param rated false for a line that nobody rated: its loading refers to OpenDSS's 400 A and must never bind
 */
public record MonitoredElement(String name, Kind kind, double ratingA, boolean rated) {
    /** Which limit applies. */
    public enum Kind {
        TRANSFORMER,
        LINE
    }
}
