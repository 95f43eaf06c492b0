package org.feedcap.study.internal.check;

import java.nio.file.Path;
import java.util.List;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.casefile.SeriesFile;
import org.feedcap.study.internal.series.Quantity;

/** Checks time series. */
final class ProfileCheck {
    private ProfileCheck() {}

    /** A file on its own. */
    static Findings of(Path file, List<String> sets) {
        throw new BadInputException(new Problem(
                file.toString(),
                0,
                "This is neither a case nor a feeder, and this version checks a series only as part of a case.",
                "Name it in a case, and check that."));
    }

    /** A series that a case names, and that has been read for its period without a mistake. */
    static Findings inCase(Scenario scenario, SeriesFile series, Quantity quantity) {
        Findings.Builder findings = new Findings.Builder(Kind.PROFILE, series.pattern());
        findings.understood(Wording.count(series.files().size(), "file") + " for the "
                + Wording.count(scenario.period().days(), "day") + " of the period, read as " + quantity + ".");
        return findings.build();
    }
}
