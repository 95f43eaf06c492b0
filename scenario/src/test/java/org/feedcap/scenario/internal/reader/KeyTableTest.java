package org.feedcap.scenario.internal.reader;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.scenario.internal.keys.CaseKeys;
import org.feedcap.scenario.internal.keys.HouseholdKeys;
import org.feedcap.scenario.internal.types.BlockType;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.Test;

/** What follows from the table of keys stays in step with it. */
class KeyTableTest {

    /** Every path that {@code --set} takes. */
    static List<String> paths() {
        return Stream.concat(paths(CaseKeys.CASE, ""), paths(HouseholdKeys.ENTRY, ""))
                .toList();
    }

    private static Stream<String> paths(BlockType block, String above) {
        return block.keys().values().stream().flatMap(key -> {
            String path = BlockType.below(above, key.name());
            return Stream.concat(
                    Stream.of(path), key.type() instanceof BlockType inner ? paths(inner, path) : Stream.empty());
        });
    }

    @Test
    void theShippedSchemaIsCurrent() throws IOException {
        Path shipped = Checkout.file("docs/case.schema.json");
        if (Boolean.getBoolean("writeSchema")) {
            Files.writeString(shipped, CaseSchema.caseFile().toPrettyString().replace("\r", "") + "\n");
        }
        ObjectMapper json = new ObjectMapper();

        assertThat(json.readTree(shipped.toFile())
                        .equals(json.readTree(CaseSchema.caseFile().toString())))
                .as("docs/case.schema.json is current; this test rewrites it with -DwriteSchema")
                .isTrue();
    }

    @Test
    void theManualNamesEveryKey() throws IOException {
        List<String> words = List.of(
                Files.readString(Checkout.file("docs/reference/case-file.md")).split("\\W+"));
        List<String> listedElsewhere = Strategies.all().stream()
                .flatMap(strategy -> strategy.parameters().stream())
                .map(parameter -> "strategy." + parameter.name())
                .toList();

        assertThat(paths())
                .filteredOn(path -> !listedElsewhere.contains(path) && !path.startsWith("strategy.variables."))
                .map(path -> path.substring(path.lastIndexOf('.') + 1))
                .filteredOn(key -> !words.contains(key))
                .isEmpty();
    }
}
