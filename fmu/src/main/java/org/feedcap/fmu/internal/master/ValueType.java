package org.feedcap.fmu.internal.master;

/** The types of FMI 3 that a master can set. Those of FMI 2 are among them. */
public enum ValueType {
    FLOAT64("Float64", 8),
    FLOAT32("Float32", 4),
    INT8("Int8", 1),
    UINT8("UInt8", 1),
    INT16("Int16", 2),
    UINT16("UInt16", 2),
    INT32("Int32", 4),
    UINT32("UInt32", 4),
    INT64("Int64", 8),
    UINT64("UInt64", 8),
    BOOLEAN("Boolean", 1),
    STRING("String", 8);

    /** As in the names of FMI 3's functions and XML elements. */
    public final String fmi3Name;

    final int bytes;

    ValueType(String fmi3Name, int bytes) {
        this.fmi3Name = fmi3Name;
        this.bytes = bytes;
    }

    public boolean isReal() {
        return this == FLOAT64 || this == FLOAT32;
    }

    /** Whether the number can be handed over as this type. */
    public boolean holds(double value) {
        double count = Math.scalb(1.0, 8 * bytes);
        double least = fmi3Name.startsWith("U") ? 0 : -count / 2;
        return isReal() || (value == Math.rint(value) && value >= least && value < least + count);
    }
}
