package org.feedcap.study.internal.remedies;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Remedies on published feeders, each held against OpenDSS. */
@Tag("slow")
class RealFeederRemedyTest {
    @TempDir
    Path folder;

    /** The IEEE feeder's neutral is left out, ENWL's is a fourth wire, and LV28 and SimBench have PV of their own. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
                    feeders/ieee-european-lv/LVTestCase/Master.dss  | 1.04 | 1.5 | cable
                    feeders/enwl-4wire/ENWL_NW2_F5/Master.dss       | 1.04 | 3   | cap, cable
                    feeders/team-nando/LV28/Master.txt              | 1.0  | 2   | cable
                    grids-pandapower/simbench-rural2--2-sw/net.json | 1.0  | 1.5 | cap, transformer
                    """)
    void eachRemedyIsTheLeastThatOpenDssAccepts(String file, double sourcePu, double kwp, String remedies)
            throws IOException {
        RemedyRuns runs = new RemedyRuns(
                folder,
                """
                period: {start: 2023-05-05, days: 1, step: 1h}
                feeder: {file: '%s', nominal_v: 230, source_pu: %s, customers: bus}
                households: [{match: "*", demand: {annual_kwh: 3000}, pv: {kwp: %s}}]
                hosting: {resolution_kwp: 1, max_kwp: 4}
                remedies: [%s]
                """
                        .formatted(ReferenceData.file(file), sourcePu, kwp, remedies));

        assertThat(runs.sufficientNames()).contains(remedies.split(", "));
        runs.confirmInOpenDss();
    }
}
