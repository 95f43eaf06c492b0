package org.feedcap.study.internal.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.feedcap.study.internal.casefile.SeriesFile.Stamp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a file or a case says about the times. Expected values are worked out by hand. */
class StatedTimesTest {
    @TempDir
    private Path folder = Path.of("");

    @Test
    void aStampInTheMiddleStandsForTheTimeAroundIt() {
        Reading reading = new Reading(folder).file(Reading.rows("2023-06-01T00:30", 60, 24, row -> row));
        reading.stamp = Stamp.MIDDLE;

        assertThat(reading.values()).hasSize(24).startsWith(0, 1).endsWith(23);
        assertThat(reading.notes).isEmpty();
    }
}
