package org.feedcap.profiles.internal.generated;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.ToIntFunction;

/** One use of an appliance: a row of phases, each a power in watts and its minutes. */
enum Appliance {
    KETTLE(14, 6, 2000, 3),
    COFFEE_MACHINE(7, 8, 1200, 2, 80, 12),
    MICROWAVE(6, 3, 1100, 4),
    HAIR_DRYER(3, 0, 1500, 5),
    HOB(6, 0, 2400, 7, 900, 16),
    SEVERAL_HOBS(2, 0, 3600, 8, 1500, 22),
    OVEN(2, 1, 2500, 12, 0, 4, 2500, 4, 0, 5, 2500, 4, 0, 5, 2500, 4),
    DISHWASHER(3, 2, 80, 10, 2000, 14, 80, 35, 2000, 12),
    WASHING_MACHINE(3, 0, 2100, 17, 160, 55, 450, 10),
    TUMBLE_DRYER(1, 0, 2000, 25, 900, 35),
    WATER_HEATER(3, 5, 2400, 9),
    VACUUM_CLEANER(3, 2, 900, 14),
    ELECTRONICS(11, 17, 170, 80),
    MACHINE(0, 10, 1500, 30),
    VENTILATION(0, 10, 600, 70);

    /** Each appliance stands here once for each of its uses among 64. */
    static final Appliance[] AT_HOUSEHOLD = assigned(appliance -> appliance.usesAtHousehold);

    static final Appliance[] AT_WORK = assigned(appliance -> appliance.usesAtWork);

    private final int usesAtHousehold;
    private final int usesAtWork;

    @SuppressWarnings("ImmutableEnumChecker") // Never written to.
    private final int[] wattsAndMinutes;

    Appliance(int usesAtHousehold, int usesAtWork, int... wattsAndMinutes) {
        this.usesAtHousehold = usesAtHousehold;
        this.usesAtWork = usesAtWork;
        this.wattsAndMinutes = wattsAndMinutes;
    }

    int phases() {
        return wattsAndMinutes.length / 2;
    }

    int watts(int phase) {
        return wattsAndMinutes[2 * phase];
    }

    int minutes(int phase) {
        return wattsAndMinutes[2 * phase + 1];
    }

    private static Appliance[] assigned(ToIntFunction<Appliance> uses) {
        return Arrays.stream(values())
                .flatMap(appliance -> Collections.nCopies(uses.applyAsInt(appliance), appliance).stream())
                .toArray(Appliance[]::new);
    }
}
