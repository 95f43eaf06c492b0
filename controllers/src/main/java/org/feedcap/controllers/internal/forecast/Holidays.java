package org.feedcap.controllers.internal.forecast;

import java.util.ArrayList;
import java.util.List;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;

/**
 * The days on which a household does not keep its weekly habits. An FMU has only numbers, so there they are the
 * parameters {@code holiday_1}, {@code holiday_2} and so on, each a date written as 20231225.
 */
public final class Holidays {
    private final int[] dates;

    /** Each date is written as 20231225. */
    public Holidays(int... dates) {
        this.dates = dates.clone();
    }

    /** Reads the settings from {@code holiday_1} up to the first that is absent. */
    public static Holidays in(Settings settings) {
        int count = 0;
        while (settings.values().containsKey(parameter(count).name())) {
            count++;
        }
        int[] dates = new int[count];
        for (int i = 0; i < count; i++) {
            dates[i] = (int) settings.get(parameter(i));
        }
        return new Holidays(dates);
    }

    /** Room for so many holidays. */
    public static List<Parameter> parameters(int count) {
        List<Parameter> parameters = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            parameters.add(parameter(i));
        }
        return parameters;
    }

    /** The settings with these holidays, for {@link #in} to read. */
    public Settings addTo(Settings settings) {
        Settings result = settings;
        for (int i = 0; i < dates.length; i++) {
            result = result.with(parameter(i), dates[i]);
        }
        return result;
    }

    /** The date is written as 20231225. */
    public boolean include(int date) {
        for (int holiday : dates) {
            if (holiday == date) {
                return true;
            }
        }
        return false;
    }

    private static Parameter parameter(int index) {
        return Parameter.number(
                "holiday_" + (index + 1), "", 0, 0, 99_991_231, "A holiday, written as 20231225; 0 for none.");
    }
}
