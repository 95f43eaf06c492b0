package org.feedcap.controllers.internal.household;

/**
 * One step of one household. The caller writes the inputs, which hold over the step, and the household writes the
 * outputs, which are its means. One instance serves a whole run, so that stepping allocates nothing.
 */
public final class Step {
    // Inputs.
    public double epochS;
    public double lengthS;
    public double pvKw;
    public double loadKw;
    public double loadKvar;
    public double voltagePu = 1;

    /** The highest net export; infinite without a cap. */
    public double capKw = Double.POSITIVE_INFINITY;

    public double buyPrice = 0.28;
    public double sellPrice = 0.12;

    // Outputs.
    public double gridKw;
    public double gridKvar;
    public double batteryKw;
    public double curtailedKw;

    /** Lost in the converter and the inverter of a DC-coupled plant, or an AC-coupled battery's standby draw. */
    public double lossKw;

    /** At the end of the step. */
    public double storedKwh;

    /** Takes the inputs of step {@code t} from their rows, which bear the names of these fields. */
    void readInputs(StepRows rows, int t) {
        epochS = rows.startEpochS() + t * rows.lengthS();
        pvKw = rows.pvKw()[t];
        loadKw = rows.loadKw()[t];
        capKw = rows.capKw()[t];
        buyPrice = rows.buyPrice()[t];
        sellPrice = rows.sellPrice()[t];
    }
}
