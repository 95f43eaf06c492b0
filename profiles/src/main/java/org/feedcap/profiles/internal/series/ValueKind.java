package org.feedcap.profiles.internal.series;

/** How a row's number relates to time. */
public enum ValueKind {
    /** A mean over the interval, such as a power or a price. */
    LEVEL,
    /** What accrued in the interval, such as its energy. */
    AMOUNT,
    /** What had accrued at the stamp, as a meter counts it. */
    TOTAL
}
