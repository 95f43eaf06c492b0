package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.feedcap.dss.internal.opendss.FeederLoader;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.simulation.internal.grid.Connection;
import org.feedcap.simulation.internal.grid.CustomerInjections;
import org.feedcap.simulation.internal.grid.EngineCheck;
import org.feedcap.simulation.internal.grid.Grid;
import org.feedcap.simulation.internal.grid.GridRun;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.parallel.Workers;
import org.feedcap.simulation.internal.results.EngineAgreement;
import org.feedcap.simulation.internal.results.PowerFlowEngine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run's check must notice a control that decides otherwise than OpenDSS's, although the network is the same. */
class ControlCheckTest {
    private static final Period DAY = Period.of(ZoneOffset.UTC, LocalDate.of(2023, 1, 10), 1, 600);

    @TempDir
    Path folder;

    /** Where the run's regulator takes a step of 2.5 %, one with three times the band stays. */
    @Test
    void aRegulatorWithAnotherBandFailsTheCheck() throws IOException {
        assertThat(errorPuAgainst(4)).isLessThan(EngineAgreement.MOST_ERROR_PU);
        assertThat(errorPuAgainst(12)).isBetween(0.02, 0.03);
    }

    private double errorPuAgainst(double bandV) throws IOException {
        try (Feeder ours = street(4);
                Feeder theirs = street(bandV);
                Grid reduced = grid(ours, PowerFlowEngine.REDUCED);
                Grid openDss = grid(theirs, PowerFlowEngine.OPENDSS);
                GridRun run = new GridRun(reduced, swingingSource(ours), DAY.steps(), false);
                Workers workers = new Workers(1)) {
            EngineCheck check = new EngineCheck(reduced, 1);
            run.solve(0, IntStream.range(0, DAY.steps()).toArray(), workers);
            check.watch(run, 0);
            return check.compare(reduced, openDss).maxErrorPu();
        }
    }

    private Feeder street(double bandV) throws IOException {
        Studies.writeStreet(folder, 3, 30, 250, 200);
        String script = Files.readString(folder.resolve("street.dss"))
                + "Edit Transformer.station wdg=2 numtaps=8 mintap=0.9 maxtap=1.1\n"
                + "New RegControl.r transformer=station winding=2 vreg=115 ptratio=2 band=" + bandV;
        return FeederLoader.open(Studies.write(folder, "band" + bandV + ".dss", script), FeederOptions.DEFAULTS);
    }

    private static Grid grid(Feeder feeder, PowerFlowEngine engine) {
        return new Grid(feeder, engine, new Grid.Extras(OptionalDouble.empty(), false), new Windows(DAY));
    }

    private static CustomerInjections swingingSource(Feeder feeder) {
        double[] none = new double[DAY.steps()];
        List<Connection> connections = feeder.customers().stream()
                .map(each -> new Connection(each, Connection.ALL_PORTS, none, null, none, none, 1, null, List.of()))
                .toList();
        double[] sourcePu = IntStream.range(0, DAY.steps())
                .mapToDouble(step -> 1 + 0.04 * Math.sin(step / 10.0))
                .toArray();
        return new CustomerInjections(DAY, connections, sourcePu, none, false, List.of(), feeder.coupling());
    }
}
