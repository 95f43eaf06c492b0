package org.feedcap.study.internal;

import java.util.List;
import org.feedcap.dss.internal.Feeder;
import org.feedcap.study.internal.casefile.Case;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.grid.Grid;
import org.feedcap.study.internal.homes.Settlement;
import org.feedcap.study.internal.profiles.Profiles;
import org.feedcap.study.internal.simulation.Setup;
import org.jspecify.annotations.Nullable;

/** A case with all its inputs opened exactly as a run opens them, and nothing simulated. */
public final class Rehearsal implements AutoCloseable {
    private final Resources resources = new Resources();
    private final List<Stage> stages;

    /**
     * The first run of one scenario.
     *
     * @param feeder null in an energy-only study
     */
    public record Stage(Setup setup, Settlement settlement, @Nullable Feeder feeder) {
        public Scenario scenario() {
            return setup.scenario();
        }
    }

    /** Throws {@link org.feedcap.input.BadInputException} for whatever would keep a run from starting. */
    public Rehearsal(Case studied) {
        try {
            stages = resources.prepare(studied.scenarios()).stream()
                    .filter(variant -> variant.run() == 0)
                    .map(Rehearsal::stage)
                    .toList();
        } catch (RuntimeException e) {
            resources.close();
            throw e;
        }
    }

    public List<Stage> stages() {
        return stages;
    }

    /** The inputs as they were opened. */
    public Profiles profiles() {
        return resources.profiles();
    }

    /** What had to be assumed while the inputs were opened. */
    public List<String> notes() {
        return resources.notes();
    }

    @Override
    public void close() {
        resources.close();
    }

    private static Stage stage(Variant variant) {
        Grid grid = variant.setup().grid();
        return new Stage(variant.setup(), variant.settlement(), grid == null ? null : grid.feeder());
    }
}
