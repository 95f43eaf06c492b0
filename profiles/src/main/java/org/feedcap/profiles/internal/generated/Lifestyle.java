package org.feedcap.profiles.internal.generated;

/**
 * How one household differs from the typical household of its type. Each figure is a factor on the typical one.
 *
 * @param standby on the share of the energy that is drawn round the clock
 * @param daytime on a workday's activity from 08:00 to 17:00
 * @param winter on how much busier the household is in winter
 * @param appliances on the power of its appliances
 */
record Lifestyle(double standby, double daytime, double winter, double appliances) {
    static final Lifestyle TYPICAL = new Lifestyle(1, 1, 1, 1);

    /** The name of a case's first household, which is often its only one and should not be left to chance. */
    private static final String FIRST_HOUSEHOLD = "h1";

    private static final int MOST_DIGITS = 9;

    // By rank among all households, from 0 to 1. Set so that households spread as the lemlab households do.
    private static final EvenCurve STANDBY = new EvenCurve(0, 0.25, 0.3, 0.7, 1.1, 1.6, 2.3);
    private static final EvenCurve DAYTIME = new EvenCurve(0, 0.125, 0.08, 0.35, 0.7, 1, 1.3, 1.6, 2.1, 3, 6);
    private static final EvenCurve WINTER = new EvenCurve(0, 0.25, -0.6, 0.25, 0.8, 1.7, 3.5);
    private static final EvenCurve APPLIANCES =
            new EvenCurve(0, 0.125, 0.25, 0.37, 0.48, 0.6, 0.72, 0.87, 1.05, 1.35, 2);

    /**
     * Names that differ only in their last number take ranks that lie evenly apart (Kronecker's sequence), so that even
     * a short street has households of every kind and a typical sum.
     */
    static Lifestyle of(String name, SiteConditions around) {
        if (name.equals(FIRST_HOUSEHOLD)) {
            return TYPICAL;
        }
        int digitsFrom = name.length();
        while (digitsFrom > Math.max(0, name.length() - MOST_DIGITS)
                && Character.isDigit(name.charAt(digitsFrom - 1))) {
            digitsFrom--;
        }
        int number = digitsFrom == name.length() ? 0 : Integer.parseInt(name.substring(digitsFrom));
        IndexedNoise start = around.noiseOf(name.substring(0, digitsFrom)).branch("lifestyle");
        return new Lifestyle(
                STANDBY.at((start.uniform(0) + number * Math.sqrt(2)) % 1),
                DAYTIME.at((start.uniform(1) + number * (Math.sqrt(5) - 1) / 2) % 1),
                WINTER.at((start.uniform(2) + number * Math.sqrt(3)) % 1),
                APPLIANCES.at((start.uniform(3) + number * Math.sqrt(11)) % 1));
    }
}
