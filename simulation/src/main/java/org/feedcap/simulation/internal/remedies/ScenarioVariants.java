package org.feedcap.simulation.internal.remedies;

import java.util.Map;
import org.feedcap.simulation.internal.grid.EngineCheck;
import org.feedcap.simulation.internal.hosting.HostingProblem;
import org.feedcap.simulation.internal.results.EngineAgreement;

/** Opens one scenario with some of its keys changed. The feeders that this takes stay open until it is closed. */
public interface ScenarioVariants extends AutoCloseable {
    /**
     * Takes changes as {@link CaseVariants} does.
     *
     * @throws org.feedcap.input.BadInputException if a case with them would be refused
     */
    HostingProblem open(Map<String, Object> changes);

    /** Has OpenDSS solve again what the reduced engine kept of a variant's run. */
    EngineAgreement compare(HostingProblem variant, EngineCheck check);

    @Override
    void close();
}
