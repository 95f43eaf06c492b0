package org.feedcap.controllers.internal.strategies;

import java.util.Arrays;

/**
 * The open ways to hold more energy in a {@link CostProgramme}, cheapest first. Of equal ones, those of slots that
 * charge early come first, from the earliest on, and then the others, from the latest on.
 */
final class StorageOffers {
    /** Prices that differ by rounding alone are equal, or rounding would choose among equally cheap plans. */
    static final double SAME_PRICE = 1e-10;

    private final double[] price;
    private final double[] kwh;
    private final int[] slotOf;
    private final double[] takenKwh;
    private final boolean[] earlyIn;
    private int first;
    private int end;
    private double openKwh;

    /** A slot makes at most two offers. */
    StorageOffers(int slots) {
        price = new double[2 * slots];
        kwh = new double[2 * slots];
        slotOf = new int[2 * slots];
        takenKwh = new double[slots];
        earlyIn = new boolean[slots];
    }

    void clear() {
        first = 0;
        end = 0;
        openKwh = 0;
        Arrays.fill(takenKwh, 0);
    }

    void add(int slot, double pricePerKwh, double offeredKwh, boolean early) {
        if (offeredKwh <= 0) {
            return;
        }
        int place = end++;
        for (; place > first && comesAfter(place - 1, pricePerKwh); place--) {
            price[place] = price[place - 1];
            kwh[place] = kwh[place - 1];
            slotOf[place] = slotOf[place - 1];
        }
        price[place] = pricePerKwh;
        kwh[place] = offeredKwh;
        slotOf[place] = slot;
        earlyIn[slot] = early;
        openKwh += offeredKwh;
    }

    /** Whether an open offer comes after a new one at this price. */
    private boolean comesAfter(int place, double pricePerKwh) {
        return price[place] > pricePerKwh + (earlyIn[slotOf[place]] ? SAME_PRICE : -SAME_PRICE);
    }

    /** Returns their cost. */
    double takeCheapest(double wantedKwh) {
        double cost = 0;
        double leftKwh = wantedKwh;
        while (leftKwh > 0 && first < end) {
            double partKwh = Math.min(leftKwh, kwh[first]);
            cost += partKwh * price[first];
            takenKwh[slotOf[first]] += partKwh;
            leftKwh -= partKwh;
            openKwh -= partKwh;
            kwh[first] -= partKwh;
            if (kwh[first] == 0) {
                first++;
            }
        }
        return cost;
    }

    /** Takes those with a negative price, and returns their cost. */
    double takeAllThatPay() {
        double cost = 0;
        while (first < end && price[first] < -SAME_PRICE) {
            cost += takeCheapest(kwh[first]);
        }
        return cost;
    }

    /** Lets the dearest expire until the rest fit. */
    void keepCheapest(double roomKwh) {
        while (openKwh > roomKwh && first < end) {
            double overKwh = openKwh - roomKwh;
            if (overKwh < kwh[end - 1]) {
                kwh[end - 1] -= overKwh;
                openKwh = roomKwh;
            } else {
                openKwh -= kwh[--end];
            }
        }
    }

    double takenKwh(int slot) {
        return takenKwh[slot];
    }
}
