package org.feedcap.fmu.internal.importer;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;

/** The period of a study. The zone is for the times in messages. */
public record SimulatedTime(double startEpochS, double endEpochS, double stepS, ZoneId zone) {
    OffsetDateTime at(double epochS) {
        return OffsetDateTime.ofInstant(Instant.ofEpochSecond((long) epochS), zone);
    }
}
