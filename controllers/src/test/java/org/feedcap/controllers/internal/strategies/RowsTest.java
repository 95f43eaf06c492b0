package org.feedcap.controllers.internal.strategies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.PlantSums;
import org.feedcap.controllers.internal.household.StepRows;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.strategies.RandomDays.Input;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Single steps are the reference. A strategy that wrongly calls itself memoryless fails here. */
class RowsTest {
    private static final int STEP_S = 300;
    static final int BLOCK = 100;

    static Stream<String> strategies() {
        return Strategies.all().stream().map(StrategyType::name);
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void rowsGiveExactlyTheResultsOfSingleSteps(String strategy) {
        for (int seed = 0; seed < 10; seed++) {
            RandomDays days = RandomDays.of(seed, false, 10 * BLOCK);
            TestHousehold bySteps = days.household(strategy);
            TestHousehold byRows = days.household(strategy);
            for (int first = 0; first < days.inputs().size(); first += BLOCK) {
                List<Input> block = days.inputs().subList(first, first + BLOCK);

                StepRows steps = rows(bySteps, block);

                byRows.household.advance(steps, new PlantSums());
                for (int t = 0; t < BLOCK; t++) {
                    Input input = block.get(t);
                    double[] expected = new Input(
                                    STEP_S,
                                    input.pvKw(),
                                    steps.loadKw()[t],
                                    input.buyPrice(),
                                    input.sellPrice(),
                                    input.cap())
                            .feed(bySteps);
                    assertThat(expected).startsWith(steps.gridKw()[t], steps.batteryKw()[t], steps.curtailedKw()[t]);
                }
            }
        }
    }

    /**
     * Some loads are negative, as behind a neighbour's generation. The outputs start with what another household left.
     */
    static StepRows rows(TestHousehold household, List<Input> block) {
        return new StepRows(
                household.step.epochS,
                STEP_S,
                BLOCK,
                row(block, Input::pvKw),
                row(block, input -> input.loadKw() > 2.5 ? -input.loadKw() : input.loadKw()),
                row(block, input -> HouseholdParameters.capKw(input.cap(), household.pvKwp)),
                row(block, Input::buyPrice),
                row(block, Input::sellPrice),
                row(block, Input::lengthS),
                row(block, Input::lengthS),
                row(block, Input::lengthS),
                row(block, Input::lengthS));
    }

    private static double[] row(List<Input> block, ToDoubleFunction<Input> value) {
        return block.stream().mapToDouble(value).toArray();
    }
}
