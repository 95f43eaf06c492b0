package org.feedcap.controllers.internal.strategies;

import static org.feedcap.controllers.internal.household.HouseholdParameters.UTC_OFFSET_H;
import static org.feedcap.controllers.internal.household.HouseholdParameters.WEAR_PER_KWH;
import static org.feedcap.controllers.internal.persistence.Persistence.QUARTER_S;

import java.util.Arrays;
import org.feedcap.controllers.Situation;
import org.feedcap.controllers.internal.household.Freedoms;
import org.feedcap.controllers.internal.household.PlantRatings;
import org.feedcap.controllers.internal.household.StateExchange;
import org.feedcap.controllers.internal.household.Stateful;
import org.feedcap.controllers.internal.settings.Settings;

/**
 * What one more stored kWh will be worth, in each of equal parts of the battery from the top down.
 *
 * <p>{@link StorageOffers} run backwards in time give that: room then plays the part of stored energy, and the price of
 * room is the value of energy. Each half day, from 04:00 or 16:00, is worked through under every sky of the {@link
 * Outlooks}, and the half day before it starts from their mean. So no outlook knows the weather of the next half day.
 */
final class EnergyValue implements Stateful {
    private static final int PARTS = 12;
    private static final int HALF_DAY_SLOTS = 12;
    private static final int HALF_DAY_QUARTERS = 48;
    private static final int FIRST_QUARTER_OF_DAY = 16;

    /** The later half days are worked through again this long before they start: at 13:00, when prices are published. */
    private static final int REVIEW_QUARTERS = 12;

    /** And when the limit has moved by this share. */
    private static final double REVIEW_CHANGE = 0.1;

    /** Energy left at the end saves charging it from PV, and sometimes more. */
    private static final double LEFTOVER_FACTOR = 1.2;

    private static final int MOST_SINGLE_QUARTERS = 4;

    private final double capacityKwh;
    private final long offsetQuarters;
    private final Freedoms freedoms;
    private final Outlooks outlooks;
    private final ExportTarget target;
    private final SlotCost slotCost;
    private final StorageOffers offers;
    private final double[] mean = new double[PARTS];

    private final double[] atEndOfHalfDay = new double[PARTS];
    private double reviewAtQuarter = Double.NEGATIVE_INFINITY;

    /** The limit that those values are for; NaN while they are out of date. */
    private double reviewedLimitKw;

    /** At the edges of the first quarter hours from {@link #fromQuarter}. */
    private final double[][] atEdge = new double[MOST_SINGLE_QUARTERS + 1][PARTS];

    private double fromQuarter;

    /** 0 while those values are out of date. */
    private double lastEdge;

    /** Tells each {@link Level} that the values have changed. */
    private int changes;

    EnergyValue(Settings settings, Outlooks outlooks, ExportTarget target) {
        PlantRatings battery = PlantRatings.of(settings);
        capacityKwh = battery.capacityKwh();
        offsetQuarters = (long) Math.rint(4 * settings.get(UTC_OFFSET_H));
        freedoms = Freedoms.of(settings);
        this.outlooks = outlooks;
        this.target = target;
        slotCost = new SlotCost(battery, freedoms, settings.get(WEAR_PER_KWH));
        offers = new StorageOffers(capacityKwh, PARTS + SlotCost.MOST_OFFERS * Outlooks.MOST_SLOTS);
    }

    /** Starts a new plan. The work waits for {@link #workOut}, since most half hours need none. */
    void startPlan(Situation now) {
        fromQuarter = (double) Outlooks.quarter(now);
        lastEdge = 0;
        int left = quartersLeft();
        if (fromQuarter >= reviewAtQuarter) {
            outlooks.review(now);
            reviewAtQuarter = fromQuarter + (left > REVIEW_QUARTERS ? left - REVIEW_QUARTERS : left);
            reviewedLimitKw = Double.NaN;
        }
        target.choose(now, outlooks, left + HALF_DAY_QUARTERS);
    }

    /** Does nothing if the plan has its values already. */
    void workOut(Situation now) {
        if (lastEdge > 0) {
            return;
        }
        double limitKw = target.plannedKw();
        if (!(limitKw >= (1 - REVIEW_CHANGE) * reviewedLimitKw && limitKw <= (1 + REVIEW_CHANGE) * reviewedLimitKw)) {
            reviewedLimitKw = limitKw;
            workOutLaterHalfDays(
                    outlooks.lookAhead(now, (long) fromQuarter, 0, quartersLeft() + 2 * HALF_DAY_QUARTERS));
        }
        workOutThisHalfDay(now);
    }

    private int quartersLeft() {
        long sinceFirst = (long) fromQuarter + offsetQuarters - FIRST_QUARTER_OF_DAY;
        return HALF_DAY_QUARTERS - Math.floorMod(sinceFirst, HALF_DAY_QUARTERS);
    }

    private void workOutLaterHalfDays(int slots) {
        Arrays.fill(atEndOfHalfDay, leftoverValue(slots));
        for (int end = slots; end > slots - 2 * HALF_DAY_SLOTS; end -= HALF_DAY_SLOTS) {
            Arrays.fill(mean, 0);
            for (int sky = 0; sky < Outlooks.SKIES; sky++) {
                offers.startWith(atEndOfHalfDay);
                passBack(sky, end, end - HALF_DAY_SLOTS);
                offers.addMeanPrices(Outlooks.weight(sky), mean);
            }
            System.arraycopy(mean, 0, atEndOfHalfDay, 0, PARTS);
        }
    }

    private double leftoverValue(int slots) {
        double buy = 0;
        double sell = 0;
        for (int slot = slots - 2 * HALF_DAY_SLOTS; slot < slots; slot++) {
            buy += outlooks.buyPrice[slot] / (2 * HALF_DAY_SLOTS);
            sell += outlooks.sellPrice[slot] / (2 * HALF_DAY_SLOTS);
        }
        return Math.max(0, Math.min(LEFTOVER_FACTOR * slotCost.chargeCost(sell), slotCost.dischargeValue(buy)));
    }

    private void workOutThisHalfDay(Situation now) {
        int left = quartersLeft();
        double afterStep = quartersAfterStep(now);
        int last = (int) Math.min(Math.min(left, MOST_SINGLE_QUARTERS), Math.max(2, Math.ceil(afterStep - 1e-6)));
        int first = (int) Math.min(last, afterStep + 1e-6);
        int slots = outlooks.lookAhead(now, (long) fromQuarter, last, left);
        for (double[] values : atEdge) {
            Arrays.fill(values, 0);
        }
        for (int sky = 0; sky < Outlooks.SKIES; sky++) {
            offers.startWith(atEndOfHalfDay);
            for (int edge = last; edge >= first; edge--) {
                passBack(sky, edge == last ? slots : edge + 1, edge);
                offers.addMeanPrices(Outlooks.weight(sky), atEdge[edge]);
            }
        }
        // No step ends before the first edge, but rounding may look there.
        System.arraycopy(atEdge[first], 0, atEdge[Math.max(0, first - 1)], 0, PARTS);
        lastEdge = last;
        changes++;
    }

    private void passBack(int sky, int fromEdge, int toEdge) {
        boolean fullSun = sky == Outlooks.BRIGHT && target.isForFullSun();
        for (int slot = fromEdge - 1; slot >= toEdge; slot--) {
            double sell = outlooks.sellPrice[slot];
            double limitKw = freedoms.exportLimitKw(target.plannedKw(), sell);
            slotCost.set(
                    outlooks.slotH[slot],
                    fullSun ? outlooks.surplusInSunKw(slot) : outlooks.surplusKw(sky, slot),
                    fullSun ? limitKw : outlooks.limitOnMeanKw(sky, slot, limitKw),
                    outlooks.buyPrice[slot],
                    sell,
                    sell < freedoms.curtailBelowPrice() ? 0 : target.excessPrice(sell));
            offers.pass(slotCost, true);
        }
    }

    /** From the start of the plan to the end of the step. */
    double quartersAfterStep(Situation now) {
        return now.epochS() * (1.0 / QUARTER_S) - fromQuarter + 4 * now.stepH();
    }

    private double levelKwh(double[] values, double perKwh) {
        if (perKwh <= values[0]) {
            return capacityKwh;
        }
        int part = 1;
        while (part < PARTS && values[part] < perKwh) {
            part++;
        }
        if (part == PARTS) {
            return 0;
        }
        double partsFromTop = part - 0.5 + (perKwh - values[part - 1]) / (values[part] - values[part - 1]);
        return capacityKwh * (1 - partsFromTop / PARTS);
    }

    /** The stored energy at which one more kWh is worth a given amount. It remembers the last answer's quarter hour. */
    final class Level {
        private int afterChanges = -1;
        private int edge;
        private double perKwh;
        private double atEdgeKwh;
        private double atNextEdgeKwh;

        double kwh(double valuePerKwh, double quarters) {
            double age = quarters < lastEdge ? quarters : lastEdge;
            int before = (int) (age - 1e-6);
            if (afterChanges != changes || before != edge || valuePerKwh != perKwh) {
                afterChanges = changes;
                edge = before;
                perKwh = valuePerKwh;
                atEdgeKwh = levelKwh(atEdge[before], perKwh);
                atNextEdgeKwh = levelKwh(atEdge[before + 1], perKwh);
            }
            return atEdgeKwh + (age - before) * (atNextEdgeKwh - atEdgeKwh);
        }
    }

    @Override
    public void exchange(StateExchange state) {
        state.keep(atEndOfHalfDay);
        reviewAtQuarter = state.keep(reviewAtQuarter);
        reviewedLimitKw = state.keep(reviewedLimitKw);
        for (double[] values : atEdge) {
            state.keep(values);
        }
        fromQuarter = state.keep(fromQuarter);
        lastEdge = state.keep(lastEdge);
        changes++;
    }
}
