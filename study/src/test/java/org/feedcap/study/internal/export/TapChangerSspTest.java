package org.feedcap.study.internal.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.feedcap.study.internal.run.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** An exported system with a tap changer, run in libcosim, against the study of the same case on OpenDSS. */
class TapChangerSspTest {
    private static final int STEPS = 144;
    private static final String STREET =
            """
            period: {start: 2023-01-10, days: 1, step: 10min}
            engine: opendss
            feeder:
              file: street.dss
              source_pu: {file: source.csv, unit: pu, stamp: start}
              tap: 0.975
              tap_changer: true
            households: [{match: "*", demand: {annual_kwh: 4000}}]
            """;

    @Test
    @EnabledOnOs(
            value = {OS.LINUX, OS.WINDOWS},
            architectures = "amd64")
    void theTapMovesAsInAStudy(@TempDir Path folder) throws IOException {
        Studies.writeStreet(folder, 3, 30, 50, 140);
        Studies.writeKw(folder, "source.csv", "2023-01-10", 10, STEPS, step -> 1.02 + 0.05 * Math.sin(step / 10.0));
        CaseExport.Request request = Exports.request(folder, STREET, "day.ssp");

        CaseExport.ssp(request);

        Path result = folder.resolve("result.json");
        Exports.python("libcosimpy", "libcosim_system.py", request.out(), STEPS + 1, result);
        Map<String, double[]> master = new ObjectMapper().readValue(result.toFile(), new TypeReference<>() {});
        double[] tap = Studies.series(Studies.runWithSeries(folder, STREET), 0).get("station.tap");
        assertThat(Arrays.stream(tap).distinct().count()).isGreaterThan(2);
        assertThat(Arrays.copyOfRange(master.get("feeder.station.tap"), 1, STEPS + 1))
                .containsExactly(tap, within(1e-6));
    }
}
