package org.feedcap.study.internal.run;

import java.util.List;
import java.util.Optional;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.profiles.internal.supply.Profiles;
import org.feedcap.scenario.internal.model.Case;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.grid.Grid;
import org.feedcap.simulation.internal.population.Population;
import org.feedcap.simulation.internal.qsts.SimulationSetup;
import org.jspecify.annotations.Nullable;

/** A case with all its inputs opened exactly as a run opens them, and nothing simulated. */
public final class PreparedCase implements AutoCloseable {
    private final StudyInputs studyInputs = new StudyInputs();
    private final List<ScenarioRun> runs;
    private final List<FirstRun> firstRuns;

    /**
     * The first run of one scenario.
     *
     * @param feeder null in an energy-only study
     */
    public record FirstRun(SimulationSetup setup, Population population, @Nullable Feeder feeder) {
        public Scenario scenario() {
            return setup.scenario();
        }
    }

    /** Throws {@link org.feedcap.input.BadInputException} for whatever would keep a run from starting. */
    public PreparedCase(Case studied) {
        try {
            runs = studyInputs.prepare(studied.scenarios());
            firstRuns = runs.stream()
                    .filter(scenarioRun -> scenarioRun.run() == 0)
                    .map(PreparedCase::firstRun)
                    .toList();
        } catch (RuntimeException e) {
            studyInputs.close();
            throw e;
        }
    }

    public List<FirstRun> firstRuns() {
        return firstRuns;
    }

    /** Why and for how long OpenDSS would solve the case; empty if it would not. This times a few steps. */
    public Optional<String> openDssTime() {
        return OpenDssTime.of(runs);
    }

    /** The inputs as they were opened. */
    public Profiles profiles() {
        return studyInputs.profiles();
    }

    /** What had to be assumed while the inputs were opened. */
    public List<String> notes() {
        return studyInputs.notes();
    }

    @Override
    public void close() {
        studyInputs.close();
    }

    private static FirstRun firstRun(ScenarioRun scenarioRun) {
        Grid grid = scenarioRun.setup().grid();
        return new FirstRun(scenarioRun.setup(), scenarioRun.population(), grid == null ? null : grid.feeder());
    }
}
