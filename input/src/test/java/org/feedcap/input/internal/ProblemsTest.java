package org.feedcap.input.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.junit.jupiter.api.Test;

class ProblemsTest {
    @Test
    void reportsEveryMistakeOnceWithItsPlace() {
        Problems problems = new Problems();
        problems.add("case.yaml", 3, "No such key.", "Remove it.");
        problems.add("case.yaml", 3, "No such key.", "Remove it.");
        problems.attempt(() -> {
            throw new BadInputException(new Problem("load.csv", 0, "The file is empty.", "Export it again."));
        });

        assertThatThrownBy(problems::throwIfAny)
                .hasMessage(
                        "case.yaml:3: No such key.\n  Remove it.\nload.csv: The file is empty.\n  Export it again.");
    }

    @Test
    void suggestsANearNameAndOtherwiseListsTheChoices() {
        List<String> known = List.of("latitude", "longitude", "timezone");

        assertThat(Suggestions.remedy("Lattitude", known)).isEqualTo("Did you mean 'latitude'?");
        assertThat(Suggestions.remedy("xyz", known)).isEqualTo("Use one of: latitude, longitude, timezone.");
    }
}
