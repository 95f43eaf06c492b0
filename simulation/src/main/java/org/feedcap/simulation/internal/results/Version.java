package org.feedcap.simulation.internal.results;

/** The versions that results carry. */
public final class Version {
    /** Of {@code summary.json} and the CSV files beside it. Fields may be added within a format, never changed. */
    public static final int RESULTS_FORMAT = 1;

    private Version() {}

    public static String product() {
        String version = Version.class.getPackage().getImplementationVersion();
        return version == null ? "unpackaged" : version;
    }
}
