package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.feedcap.powerflow.internal.control.OuterLoop;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.scenario.internal.model.Case;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.simulation.internal.grid.Connection;
import org.feedcap.simulation.internal.grid.GridFeedback;
import org.feedcap.simulation.internal.parallel.ProgressShare;
import org.feedcap.simulation.internal.parallel.Workers;
import org.feedcap.simulation.internal.population.SeededSampler;
import org.feedcap.simulation.internal.qsts.Block;
import org.feedcap.simulation.internal.qsts.Control;
import org.feedcap.simulation.internal.qsts.HouseholdRun;
import org.feedcap.simulation.internal.qsts.StepController;
import org.feedcap.simulation.internal.results.HostingResult;
import org.feedcap.simulation.internal.results.RunResult;
import org.feedcap.simulation.internal.results.SearchResult;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A control that reads the grid and declares nothing must get no shortcut. The reference is the same control in plain
 * runs: each scenario alone, and each size over the whole period.
 */
class UndeclaredControlTest {
    private static final String CASE = Studies.SITE
            + """
            period: {start: 2023-06-19, days: 3, step: 10min}
            feeder: street.dss
            households: [{pv: {kwp: 9}, battery: {kwh: 3}}]
            """;

    @TempDir
    Path folder;

    /** An operator who lowers all export limits while the transformer runs hot, and raises them slowly afterwards. */
    private static final class Throttle implements Control {
        @Override
        public Optional<StepController> stepController(List<HouseholdRun> households) {
            List<double[]> capsKw =
                    households.stream().map(HouseholdRun::controlledCapKw).toList();
            return Optional.of(new StepController() {
                private double capKw = 8;

                @Override
                public void observe(GridFeedback previousStep) {
                    capKw = previousStep.loading(0) > 0.7 ? 0.97 * capKw : capKw + 0.01;
                }

                @Override
                public void advance(Block block, int from, int to) {
                    capsKw.forEach(row -> row[from] = capKw);
                }
            });
        }
    }

    /** Draws reactive power within each step, by as much as the voltage has been high in all steps before. */
    private static final class Integrator implements Control, OuterLoop {
        @Override
        public Optional<OuterLoop> outerLoop(List<Connection> connections) {
            return Optional.of(this);
        }

        @Override
        public int unknowns() {
            return 1;
        }

        @Override
        public Iterations prepare(Feeder feeder, PowerFlow powerFlow, double timeS, int places) {
            int last = feeder.ports().size() - 1;
            return new Iterations() {
                private float kvar;

                @Override
                public void begin(int[] stepsInBlock) {}

                @Override
                public void resume(int place) {}

                @Override
                public void addTo(Injections trial, int[] open) {
                    for (int column = 0; column < open.length; column++) {
                        trial.kvar[last][column] += kvar;
                    }
                }

                @Override
                public void check(PowerFlowResult solved, int[] open, Status[] statuses) {
                    for (int column = 0; column < open.length; column++) {
                        kvar = Math.max(0, Math.min(15, kvar + 0.02f * (solved.volts[last][column] - 232)));
                    }
                }

                @Override
                public void record() {}
            };
        }
    }

    static List<Control> controls() {
        return List.of(new Throttle(), new Integrator());
    }

    @BeforeEach
    void writeFeeder() {
        Studies.writeStreet(folder, 6, 60, 40, 200);
    }

    @ParameterizedTest
    @MethodSource("controls")
    void scenariosGiveTheSameTogetherAndAlone(Control control) {
        List<String> strategies = List.of("no-battery", "self-consumption", "min-curtailment");
        List<RunResult> together = run(List.of(control), 2, "compare.strategy=" + strategies);

        for (int i = 0; i < strategies.size(); i++) {
            RunResult alone =
                    run(List.of(control), 1, "strategy=" + strategies.get(i)).get(0);
            assertThat(together.get(i).energy()).isEqualTo(alone.energy());
            assertThat(together.get(i).grid().compliance())
                    .isEqualTo(alone.grid().compliance());
        }
        assertThat(together.get(0).grid().compliance())
                .as("the control must matter")
                .isNotEqualTo(
                        run(List.of(), 1, "strategy=no-battery").get(0).grid().compliance());
    }

    @ParameterizedTest
    @MethodSource("controls")
    void theSearchFindsTheLastSizeBeforeTheFirstThatFails(Control control) {
        double searchedKwp = run(List.of(control), 2, "hosting={resolution_kwp: 0.5, max_kwp: 20}")
                .get(0)
                .hosting()
                .kwpPerHousehold();

        double passedKwp = 0;
        while (run(List.of(control), 1, "pv.kwp=" + (passedKwp + 0.5))
                .get(0)
                .grid()
                .compliant()) {
            passedKwp += 0.5;
        }
        assertThat(searchedKwp).isEqualTo(passedKwp).isStrictlyBetween(0.0, 20.0);
    }

    @ParameterizedTest
    @MethodSource("controls")
    @Tag("slow")
    void eachOrderOfAdoptionEndsWhereWholeRunsFail(Control control) {
        HostingResult hosting = run(List.of(control), 2, "pv.kwp=12", "hosting={method: adoption, draws: 4}")
                .get(0)
                .hosting();

        for (SearchResult.Draw draw : hosting.capacity().draws()) {
            List<Integer> order =
                    new SeededSampler(1, "adoption", draw.number()).order(List.of(1, 2, 3, 4, 5, 6), h -> "h" + h);
            int adopters = 0;
            while (adopters < order.size() && compliesWith(control, order.subList(0, adopters + 1))) {
                adopters++;
            }
            assertThat(draw.adopters()).isEqualTo(adopters).isLessThan(order.size());
        }
    }

    @Test
    void aChangingLimitReachesPoolsAndFmusAsItDoesSingleHouseholds() {
        List<Control> throttle = List.of(new Throttle());
        double singleKwh = run(throttle, 1).get(0).energy().curtailedKwh();

        assertThat(singleKwh).isPositive();
        assertThat(run(throttle, 1, "controllers=fmu").get(0).energy().curtailedKwh())
                .isCloseTo(singleKwh, within(1e-6));
        assertThat(run(throttle, 1, "coordination=pooled").get(0).energy().curtailedKwh())
                .isCloseTo(singleKwh, withinPercentage(30));
    }

    private boolean compliesWith(Control control, List<Integer> adopters) {
        String entries = "households: [{demand: {annual_kwh: 4000}}, {match: %s, pv: {kwp: 12}, battery: {kwh: 3}}]"
                .formatted(adopters.stream().map(h -> "h" + h).toList());
        return evaluate(CASE.replaceFirst("households:.*", entries), List.of(control), 1)
                .get(0)
                .grid()
                .compliant();
    }

    private List<RunResult> run(List<Control> controls, int threads, String... sets) {
        return evaluate(CASE, controls, threads, sets);
    }

    private List<RunResult> evaluate(String yaml, List<Control> controls, int threads, String... sets) {
        Case studied = CaseReader.read(Studies.write(folder, "case.yaml", yaml), List.of(sets));
        try (StudyInputs studyInputs = new StudyInputs(controls);
                Workers workers = new Workers(threads)) {
            return new RunEvaluator(studyInputs, workers, scenarioRun -> null, Set.of(), stage -> {})
                    .evaluate(studyInputs.prepare(studied.scenarios()), ProgressShare.reportingTo(share -> {}));
        }
    }
}
