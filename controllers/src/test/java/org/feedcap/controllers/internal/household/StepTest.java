package org.feedcap.controllers.internal.household;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A quantity that is added to single steps alone would be missing, in silence, wherever households run in rows. */
class StepTest {
    /** Time is counted from the start. The others matter only to DC plants, inverter functions and traces. */
    private static final List<String> WITHOUT_ROW =
            List.of("epochS", "lengthS", "loadKvar", "voltagePu", "gridKvar", "lossKw");

    private static final List<String> OUTPUT_ROWS = List.of("batteryKw", "curtailedKw", "gridKw", "storedKwh");

    @Test
    void everyQuantityHasARowOrAReasonForNone() {
        assertThat(Arrays.stream(Step.class.getFields())
                        .map(Field::getName)
                        .filter(name -> !WITHOUT_ROW.contains(name)))
                .containsExactlyInAnyOrderElementsOf(
                        rows().map(RecordComponent::getName).toList());
    }

    @Test
    void everyInputRowReachesTheStep() throws ReflectiveOperationException {
        StepRows rows =
                new StepRows(1000, 60, 2, row(1), row(2), row(3), row(4), row(5), row(6), row(7), row(8), row(9));
        Step step = new Step();

        step.readInputs(rows, 1);

        assertThat(step.epochS).isEqualTo(1060);
        for (RecordComponent input :
                rows().filter(row -> !OUTPUT_ROWS.contains(row.getName())).toList()) {
            assertThat(Step.class.getField(input.getName()).getDouble(step))
                    .as(input.getName())
                    .isEqualTo(((double[]) input.getAccessor().invoke(rows))[1]);
        }
    }

    private static Stream<RecordComponent> rows() {
        return Arrays.stream(StepRows.class.getRecordComponents())
                .filter(part -> part.getType().isArray());
    }

    private static double[] row(double second) {
        return new double[] {0, second};
    }
}
