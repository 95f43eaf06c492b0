package org.feedcap.simulation.internal.recording;

import java.time.Instant;
import java.time.LocalDate;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.simulation.internal.qsts.Block;

/** Cuts the block under way into equal slots, and knows where each lies on the site's clock. */
final class TimeSlots {
    private static final int DAY_S = 86_400;

    private final Period period;
    private final int slotS;
    private final ZoneRules zone;
    private final LocalDate startDate;
    private int offsetS;
    private long offsetUntilS = Long.MIN_VALUE;
    private int blockS;
    private int[] sinceStart = new int[0];

    /** A slot must divide ten minutes, since blocks begin on those. */
    TimeSlots(Period period, int slotS) {
        this.period = period;
        this.slotS = slotS;
        zone = period.zone().getRules();
        startDate = period.startDate();
    }

    /** Blocks must come in time order. */
    void enter(Block block) {
        blockS = block.steps() * period.stepS();
        sinceStart = sinceStart.length < count() ? new int[count()] : sinceStart;
        long firstMidnightS = startDate.toEpochDay() * DAY_S;
        long epochS = period.epochS(block.firstStep());
        for (int slot = 0, count = count(); slot < count; slot++, epochS += slotS) {
            if (epochS >= offsetUntilS) {
                setClock(Instant.ofEpochSecond(epochS));
            }
            sinceStart[slot] = (int) Math.max(0, (epochS + offsetS - firstMidnightS) / slotS);
        }
    }

    private void setClock(Instant now) {
        ZoneOffsetTransition next = zone.nextTransition(now);
        offsetS = zone.getOffset(now).getTotalSeconds();
        offsetUntilS = next == null ? Long.MAX_VALUE : next.toEpochSecond();
    }

    int count() {
        return (blockS + slotS - 1) / slotS;
    }

    int perDay() {
        return DAY_S / slotS;
    }

    /** The slot's place on the site's clock, counted in slots from the period's first midnight. */
    int onClock(int slot) {
        return sinceStart[slot];
    }

    LocalDate date(int day) {
        return startDate.plusDays(day);
    }

    /** Adds each slot's mean of a row of steps. A step may be longer than a slot, or straddle two. */
    void addMeans(double[] bySteps, float[] into) {
        int stepS = period.stepS();
        if (slotS % stepS == 0 && blockS % slotS == 0) {
            addMeansOfWholeSteps(bySteps, slotS / stepS, into);
            return;
        }
        int step = 0;
        int atS = 0;
        for (int slot = 0; atS < blockS; slot++) {
            int endS = Math.min(atS + slotS, blockS);
            int lengthS = endS - atS;
            double sum = 0;
            for (int stepEndS = (step + 1) * stepS; stepEndS <= endS; stepEndS += stepS) {
                sum += bySteps[step++] * (stepEndS - atS);
                atS = stepEndS;
            }
            if (atS < endS) {
                sum += bySteps[step] * (endS - atS);
                atS = endS;
            }
            into[slot] += (float) (sum / lengthS);
        }
    }

    private void addMeansOfWholeSteps(double[] bySteps, int perSlot, float[] into) {
        int count = count();
        for (int slot = 0; slot < count; slot++) {
            double sum = 0;
            for (int i = 0; i < perSlot; i++) {
                sum += bySteps[slot * perSlot + i];
            }
            into[slot] += (float) (sum / perSlot);
        }
    }
}
