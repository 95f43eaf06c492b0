package org.feedcap.study.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RankingMeasureTest {
    @Test
    void aFeederWithNoSafeCapLeadsAndOneWithoutALimitComesLast() throws IOException {
        assertThat(ranked(
                        "{'hosting_method': 'safe-cap', 'hosting_cap': 1.0, 'hosting_at_least': true}",
                        "{'hosting_method': 'safe-cap', 'hosting_cap': 1.0}",
                        "{'hosting_method': 'safe-cap', 'hosting_cap': 0.0}",
                        "{'hosting_method': 'safe-cap', 'hosting_cap': null}"))
                .containsExactly("none is safe", "0.0 %", "100.0 %", "≥ 100.0 %");
    }

    @Test
    void withoutASearchABrokenLimitCountsBeforeTheVoltage() throws IOException {
        assertThat(ranked(
                        "{'compliant': true, 'v_max_pu': 1.05}",
                        "{'compliant': true, 'v_max_pu': 1.09}",
                        "{'compliant': false, 'v_max_pu': 1.02}"))
                .containsExactly("1.020 pu", "1.090 pu", "1.050 pu");
    }

    @Test
    void aFeederThatNoRemedyCuresLeadsAndOneThatNeedsNoneComesLast() throws IOException {
        assertThat(ranked(
                        "{'compliant': true, 'remedy_needed': false}",
                        "{'compliant': false, 'remedy_needed': true, 'remedy_yearly_cost': -12.4}",
                        "{'compliant': false, 'remedy_needed': true, 'remedy_yearly_cost': 1500}",
                        "{'compliant': false, 'remedy_needed': true, 'hosting_method': 'uniform'}"))
                .containsExactly("none is sufficient", "1,500 a year", "-12 a year", "none is needed");
    }

    private static List<String> ranked(String... written) throws IOException {
        List<JsonNode> rows = new ArrayList<>();
        for (String row : written) {
            rows.add(WorkerProcess.JSON.readTree(row.replace('\'', '"')));
        }
        RankingMeasure measure = RankingMeasure.of(rows.get(0));
        return rows.stream().sorted(measure.tightestFirst()).map(measure::text).toList();
    }
}
