package org.feedcap.controllers.internal.strategies;

import java.util.Arrays;

/**
 * The dynamic programme over slopes, which finds the least cost of every state of charge, slot by slot.
 *
 * <p>Start from the emptiest course: never charge, always discharge. Each {@link SlotCost} then offers ways to hold
 * more energy. Sorted by price, the open offers are the slopes of the least cost of each state of charge. Where the
 * store would run below empty the cheapest are taken, and where it would overflow the dearest expire.
 *
 * <p>Of equal offers, those to charge in slots that charge early come first, from the earliest on, and then the others, from the
 * latest on.
 */
final class StorageOffers {
    /** Prices that differ by rounding alone are equal, or rounding would choose among equally cheap plans. */
    static final double SAME_PRICE = 1e-10;

    private static final int MOST_AT_FIRST = 4096;

    /** For each offer of the slot passed last, the state of charge at its end above which the offer is taken. */
    final double[] takenAboveKwh = new double[SlotCost.MOST_OFFERS];

    private final double capacityKwh;
    private double[] price;
    private double[] kwh;
    private boolean[] early;
    private int first;
    private int end;
    private double openKwh;
    private double emptiestKwh;
    private double cost;

    /** Up to the stated number of offers, it allocates nothing more. */
    StorageOffers(double capacityKwh, int offers) {
        this.capacityKwh = capacityKwh;
        price = new double[Math.min(offers, MOST_AT_FIRST)];
        kwh = new double[price.length];
        early = new boolean[price.length];
    }

    void start(double storedKwh) {
        first = 0;
        end = 0;
        openKwh = 0;
        emptiestKwh = storedKwh;
        cost = 0;
    }

    /** Starts empty, with offers for equal parts of the capacity, cheapest first. */
    void startWith(double[] priceByPart) {
        start(0);
        double partKwh = capacityKwh / priceByPart.length;
        for (double partPrice : priceByPart) {
            if (end == 0 || partPrice > price[end - 1] + SAME_PRICE) {
                price[end] = partPrice;
                early[end] = true;
                kwh[end++] = 0;
            }
            kwh[end - 1] += partKwh;
        }
        openKwh = capacityKwh;
    }

    void pass(SlotCost slot, boolean chargesEarly) {
        cost += slot.costAtFullDischarge;
        emptiestKwh -= slot.dischargeKwh;
        for (int i = 0; i < slot.offers; i++) {
            takenAboveKwh[i] = emptiestKwh + add(slot.price[i], slot.kwh[i], chargesEarly && i >= slot.dischargeOffers);
        }
        if (emptiestKwh < 0) {
            takeCheapest(-emptiestKwh);
            emptiestKwh = 0;
        }
        keepCheapest(capacityKwh - emptiestKwh);
    }

    /** Energy left at the end is worth nothing, so this takes only the offers that pay. Returns the least cost. */
    double finish() {
        while (first < end && price[first] < -SAME_PRICE) {
            emptiestKwh += kwh[first];
            takeCheapest(kwh[first]);
        }
        return cost;
    }

    /** The state of charge with no open offer taken. */
    double emptiestKwh() {
        return emptiestKwh;
    }

    /** Adds the mean price of the open offers in each of equal parts of the capacity, times a weight. */
    void addMeanPrices(double weight, double[] byPart) {
        double partKwh = capacityKwh / byPart.length;
        double weightPerKwh = weight / partKwh;
        int place = first;
        double leftKwh = kwh[place];
        for (int part = 0; part < byPart.length; part++) {
            double sum = 0;
            double wantedKwh = partKwh;
            while (leftKwh < wantedKwh && place < end - 1) {
                sum += leftKwh * price[place];
                wantedKwh -= leftKwh;
                leftKwh = kwh[++place];
            }
            leftKwh -= wantedKwh;
            byPart[part] += (sum + wantedKwh * price[place]) * weightPerKwh;
        }
    }

    /** Returns the energy of the open offers that come before it. Equal offers are joined, to keep the list short. */
    private double add(double pricePerKwh, double offeredKwh, boolean chargesEarly) {
        if (end == price.length) {
            grow();
        }
        int place = end;
        double beforeKwh = openKwh;
        while (place > first && price[place - 1] > pricePerKwh + (early[place - 1] ? SAME_PRICE : -SAME_PRICE)) {
            beforeKwh -= kwh[--place];
        }
        openKwh += offeredKwh;
        if (chargesEarly && place > first && price[place - 1] > pricePerKwh - SAME_PRICE) {
            kwh[place - 1] += offeredKwh;
        } else if (!chargesEarly && place < end && price[place] < pricePerKwh + SAME_PRICE) {
            kwh[place] += offeredKwh;
        } else {
            for (int moved = end++; moved > place; moved--) {
                price[moved] = price[moved - 1];
                kwh[moved] = kwh[moved - 1];
                early[moved] = early[moved - 1];
            }
            price[place] = pricePerKwh;
            kwh[place] = offeredKwh;
            early[place] = chargesEarly;
        }
        return beforeKwh;
    }

    private void grow() {
        int until = end + Math.max(MOST_AT_FIRST, end - first);
        price = Arrays.copyOfRange(price, first, until);
        kwh = Arrays.copyOfRange(kwh, first, until);
        early = Arrays.copyOf(early, until);
        System.arraycopy(early, first, early, 0, end - first);
        end -= first;
        first = 0;
    }

    private void takeCheapest(double wantedKwh) {
        double leftKwh = wantedKwh;
        while (leftKwh > 0 && first < end) {
            double partKwh = leftKwh < kwh[first] ? leftKwh : kwh[first];
            cost += partKwh * price[first];
            leftKwh -= partKwh;
            openKwh -= partKwh;
            kwh[first] -= partKwh;
            if (kwh[first] == 0) {
                first++;
            }
        }
    }

    private void keepCheapest(double roomKwh) {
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
}
