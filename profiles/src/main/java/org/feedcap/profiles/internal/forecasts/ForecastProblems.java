package org.feedcap.profiles.internal.forecasts;

import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.NumberText;

/** The mistakes in one forecast file. A systematic fault shows in every issue, so only the first few are reported. */
final class ForecastProblems {
    private static final int MOST_TOLD = 5;

    private final Path file;
    private final ZoneId zone;
    private final List<Problem> told = new ArrayList<>();
    private int untold;

    ForecastProblems(Path file, ZoneId zone) {
        this.file = file;
        this.zone = zone;
    }

    void add(int line, String cause, String remedy) {
        if (told.size() < MOST_TOLD) {
            told.add(new Problem(file.toString(), line, cause, remedy));
        } else {
            untold++;
        }
    }

    BadInputException refusal(int line, String cause, String remedy) {
        return new BadInputException(new Problem(file.toString(), line, cause, remedy));
    }

    void throwIfAny() {
        if (untold > 0) {
            told.add(new Problem(
                    file.toString(), 0, "Further mistakes in this file: " + untold + ".", "Mend those above first."));
        }
        if (!told.isEmpty()) {
            throw new BadInputException(told);
        }
    }

    String time(long epochS) {
        return OffsetDateTime.ofInstant(Instant.ofEpochSecond(epochS), zone).toString();
    }

    static String hours(double seconds) {
        return NumberText.plain(Math.round(seconds / 36) / 100.0) + " h";
    }
}
