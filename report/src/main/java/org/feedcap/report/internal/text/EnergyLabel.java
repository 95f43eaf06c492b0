package org.feedcap.report.internal.text;

import org.feedcap.simulation.internal.results.EnergyField;

/** How the terminal and the page name and round the energy figures that they show, in the order of the page. */
public enum EnergyLabel {
    SELF_SUFFICIENCY("Self-sufficiency", "self-suff.", "%", 1),
    CURTAILED_SHARE("Curtailment", "curtailed", "% of PV", 2),
    SELF_CONSUMPTION("Self-consumption", "self-cons.", "%", 1),
    PV_UTILISATION("PV utilisation", "PV used", "%", 1),
    COST("Net cost", "cost", "currency", 0),
    PEAK_IMPORT_KW("Peak import", "peak import", "kW", 1),
    PEAK_EXPORT_KW("Peak export", "peak export", "kW", 1),
    IMPORT_KWH("Import", "import", "kWh", 0),
    EXPORT_KWH("Export", "export", "kWh", 0);

    private final String title;
    private final String heading;
    private final String unit;
    private final int decimals;

    EnergyLabel(String title, String heading, String unit, int decimals) {
        this.title = title;
        this.heading = heading;
        this.unit = unit;
        this.decimals = decimals;
    }

    public EnergyField field() {
        return EnergyField.valueOf(name());
    }

    public String title() {
        return title;
    }

    /** Short enough for a column in the terminal. */
    String heading() {
        return heading;
    }

    public String unit() {
        return unit;
    }

    /** The field's value times this is in {@link #unit}. */
    public int scale() {
        return unit.startsWith("%") ? 100 : 1;
    }

    public int decimals() {
        return decimals;
    }
}
