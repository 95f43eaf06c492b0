package org.feedcap.scenario.internal.model;

import java.util.OptionalDouble;

/** Whose frequency and rules hold at a site. The name of its time zone tells the country, or else its coordinates. */
public enum SupplyRegion {
    GERMANY,
    EUROPE,
    AUSTRALIA,
    NORTH_AMERICA,
    OTHER_50_HZ,
    OTHER_60_HZ,
    /** A placeholder, a country with both frequencies, or a place that nothing here identifies. */
    UNKNOWN;

    private static final String AMERICAN_ZONES = "(America|US|Canada|Mexico|Brazil)/.*|Pacific/(Honolulu|Guam|Saipan)";
    private static final String AMERICAN_50_HZ_ZONES = "America/(Argentina/.*|Buenos_Aires|Cordoba|Mendoza|Santiago"
            + "|Punta_Arenas|Coyhaique|Montevideo|Asuncion|La_Paz|Cayenne|Jamaica|Barbados|Guadeloupe|Martinique"
            + "|Grenada|Dominica|St_Lucia|St_Vincent|Curacao|Nuuk|Godthab)";
    private static final String OTHER_60_HZ_ZONES = "Asia/(Seoul|Taipei|Manila|Riyadh)|Africa/Monrovia|Atlantic/Bermuda"
            + "|Pacific/(Galapagos|Tahiti|Pago_Pago|Palau|Majuro)";

    public static SupplyRegion of(Site site) {
        String zone = site.zone().getId();
        if (site.placeholder() || zone.equals("Asia/Tokyo")) {
            return UNKNOWN;
        }
        if (zone.matches(AMERICAN_50_HZ_ZONES)) {
            return OTHER_50_HZ;
        }
        if (zone.matches(AMERICAN_ZONES)) {
            return site.latitudeDeg() > 13 ? NORTH_AMERICA : OTHER_60_HZ;
        }
        if (zone.matches(OTHER_60_HZ_ZONES)) {
            return OTHER_60_HZ;
        }
        // Berlin's zone is often written for its neighbours too.
        if (zone.matches("Europe/(Berlin|Busingen)") && within(site, 47.2, 55.1, 5.8, 15.1)) {
            return GERMANY;
        }
        if (zone.startsWith("Australia/") || within(site, -44, -11, 112, 154)) {
            return AUSTRALIA;
        }
        if (zone.matches("(Africa|Asia|Indian|Pacific|Chile)/.*")) {
            return OTHER_50_HZ;
        }
        if (within(site, 19, 72, -170, -52)) {
            return NORTH_AMERICA;
        }
        return zone.matches("(Europe|Atlantic)/.*") || within(site, 35, 72, -25, 40) ? EUROPE : UNKNOWN;
    }

    /** Of the public supply. */
    public OptionalDouble frequencyHz() {
        return switch (this) {
            case UNKNOWN -> OptionalDouble.empty();
            case NORTH_AMERICA, OTHER_60_HZ -> OptionalDouble.of(60);
            default -> OptionalDouble.of(50);
        };
    }

    /** The volt-var settings of its grid code; the German ones where FeedCap has none. */
    public InverterSpec.Preset voltVarPreset() {
        return switch (this) {
            case AUSTRALIA -> InverterSpec.Preset.AS4777_A;
            case NORTH_AMERICA -> InverterSpec.Preset.IEEE1547_B;
            default -> InverterSpec.Preset.VDE4105_QU;
        };
    }

    private static boolean within(Site site, double southDeg, double northDeg, double westDeg, double eastDeg) {
        return site.latitudeDeg() >= southDeg
                && site.latitudeDeg() <= northDeg
                && site.longitudeDeg() >= westDeg
                && site.longitudeDeg() <= eastDeg;
    }
}
