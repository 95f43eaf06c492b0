package org.feedcap.study.internal.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.profiles.internal.series.SeriesQuantity;
import org.feedcap.profiles.internal.series.SeriesReader;
import org.feedcap.scenario.internal.model.DemandSpec;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.study.internal.run.Studies;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesReaderTest {
    private static final int HOUSEHOLDS = 12;

    @TempDir
    private Path folder = Path.of("");

    /** Working out the layout makes the note on the footer, so that note counts how often this is done. */
    @ParameterizedTest
    @ValueSource(strings = {"column: h%d", "column: h%d, unit: kWh, gaps: zero", "column: '{name}'"})
    void aFileIsParsedAndAlignedOnceHoweverManyEntriesNameIt(String keys) {
        Studies.write(
                folder,
                "bulk.csv",
                IntStream.range(0, HOUSEHOLDS * 24)
                        .mapToObj(row -> "h%1$d,2023-06-13 %2$02d:00,%1$d\n".formatted(1 + row / 24, row % 24))
                        .collect(Collectors.joining("", "meter_id,time,kwh\n", "Total,,1872\n")));
        String entries = IntStream.rangeClosed(1, HOUSEHOLDS)
                .mapToObj(household -> "- {match: h" + household + ", demand: {" + keys.formatted(household) + "}}\n")
                .collect(Collectors.joining());
        Scenario scenario = CaseReader.read(
                        Studies.write(
                                folder,
                                "case.yaml",
                                Studies.SITE + "period: {start: 2023-06-13, days: 1}\nhouseholds:\n- {count: "
                                        + HOUSEHOLDS + ", demand: {file: bulk.csv}}\n" + entries),
                        List.of())
                .scenarios()
                .get(0);
        List<Path> parsed = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        SeriesReader reader = new SeriesReader(notes::add, file -> {
            parsed.add(file);
            return Sheet.read(file);
        });

        for (HouseholdSpec household : scenario.households()) {
            SeriesFile spec = ((DemandSpec.Measured) household.demand()).series();
            assertThat(reader.read(spec, SeriesQuantity.DEMAND, scenario.period())
                            .values()[0])
                    .isEqualTo(Double.parseDouble(household.name().substring(1)));
        }

        assertThat(parsed).hasSize(1);
        assertThat(notes).filteredOn(note -> note.contains("290")).hasSize(1);
    }
}
