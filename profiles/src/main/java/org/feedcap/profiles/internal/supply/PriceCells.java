package org.feedcap.profiles.internal.supply;

import java.util.Arrays;
import org.feedcap.profiles.internal.series.AlignedSeries;
import org.feedcap.scenario.internal.model.Period;

/** Prices per kWh at their own resolution, so that a tariff's rules act before a longer step takes their mean. */
record PriceCells(long startEpochS, RepeatingValues cells) {
    static PriceCells of(AlignedSeries series, double factor, double plus) {
        double[] prices =
                Arrays.stream(series.values()).map(each -> each * factor + plus).toArray();
        return new PriceCells(series.startEpochS(), new RepeatingValues(prices, series.stepS()));
    }

    /** These prices, but 0 while the market's is negative; at the finer of the two resolutions. */
    PriceCells unpaidWhenNegative(PriceCells market) {
        PriceCells finer = cells.cellS() < market.cells.cellS() ? this : market;
        double[] prices = onCellsOf(finer);
        double[] marketPrices = market.onCellsOf(finer);
        Arrays.setAll(prices, i -> marketPrices[i] < 0 ? 0 : prices[i]);
        return new PriceCells(finer.startEpochS, new RepeatingValues(prices, finer.cells.cellS()));
    }

    private double[] onCellsOf(PriceCells other) {
        double[] means = new double[other.cells.values().length];
        cells.means(other.startEpochS - startEpochS, other.cells.cellS(), means.length, means, 0);
        return means;
    }

    Profile over(Period period) {
        return new HeldProfile(period, startEpochS, cells);
    }
}
