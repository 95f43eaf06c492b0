package org.feedcap.powerflow.internal.plants;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.feedcap.powerflow.internal.control.AndersonAcceleration;
import org.feedcap.powerflow.internal.control.OuterLoop;
import org.feedcap.powerflow.internal.control.OuterLoop.Status;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.plants.PlantOutput.FedPower;

/**
 * The iterations towards each step's steady state: where each plant feeds what its band and its curves ask. The unknowns
 * are each plant's {@link PlantResponse drive}, and then the voltage of each leg over its no-load voltage.
 */
final class PlantIterations implements OuterLoop.Iterations {
    /** How far the voltage that a plant acts on may be from the one that it gets. */
    private static final double TOLERANCE_PU = 5e-6;

    /** Plants that pull against each other can make it swing. After this many iterations it halves its step. */
    private static final int ITERATIONS_PER_STEP_SIZE = 25;

    private static final int MOST_HALVINGS = 6;

    private final PlantResponse[] responses;
    private final int firstPort;
    private final FirstSolution first;
    private final AndersonAcceleration unknowns;

    /** By unknown and place. */
    private final double[][] errorPu;

    /** These three by plant and place. */
    private final double[][] actedOnPu;

    private final double[][] kw;
    private final double[][] kvar;

    /** By place, its column in the first solution. */
    private int[] firstColumns = new int[0];

    private final int[] iterations;
    private final FedPower fed = new FedPower();

    /** The steps as they were first solved, with every plant acting on its no-load voltage. */
    interface FirstSolution {
        Injections in();

        PowerFlowResult out();
    }

    /** The plants' ports follow one another from {@code firstPort} on. */
    PlantIterations(List<PlantResponse> responses, int firstPort, FirstSolution first, int places) {
        this.responses = responses.toArray(PlantResponse[]::new);
        this.firstPort = firstPort;
        this.first = first;
        int count = responses.stream().mapToInt(each -> 1 + each.plant().legs()).sum();
        unknowns = new AndersonAcceleration(count, places);
        errorPu = new double[count][places];
        actedOnPu = new double[responses.size()][places];
        kw = new double[responses.size()][places];
        kvar = new double[responses.size()][places];
        iterations = new int[places];
    }

    @Override
    public void begin(int[] columns) {
        firstColumns = columns;
        Arrays.fill(iterations, 0);
        unknowns.restartAll();
        for (double[] row : unknowns.x) {
            Arrays.fill(row, 1);
        }
        for (int place = 0; place < columns.length; place++) {
            for (int i = 0; i < responses.length; i++) {
                actedOnPu[i][place] = responses[i].plant().noLoadSensedPu();
                unknowns.x[i][place] = responses[i].drive(actedOnPu[i][place], first.in(), columns[place], fed);
                kw[i][place] = fed.kw;
                kvar[i][place] = fed.kvar;
            }
            measure(first.out(), columns[place], place);
        }
        int[] all = IntStream.range(0, columns.length).toArray();
        unknowns.advance(errorPu, all);
        Arrays.stream(all).forEach(this::followDrives);
    }

    @Override
    public void resume(int place) {
        iterations[place] = 0;
        unknowns.restart(place);
    }

    @Override
    public void addTo(Injections injections, int[] open) {
        write(injections, open, IntUnaryOperator.identity());
    }

    private void write(Injections injections, int[] open, IntUnaryOperator columns) {
        int port = firstPort;
        int unknown = responses.length;
        for (int i = 0; i < responses.length; i++) {
            ScriptPlant plant = responses[i].plant();
            for (int leg = 0; leg < plant.legs(); leg++, unknown++) {
                for (int at = 0; at < open.length; at++) {
                    double share = plant.drawnShare(unknowns.x[unknown][open[at]] * plant.noLoadV()[leg]);
                    injections.kw[port + leg][columns.applyAsInt(at)] = (float) (share * kw[i][open[at]]);
                    injections.kvar[port + leg][columns.applyAsInt(at)] = (float) (share * kvar[i][open[at]]);
                }
            }
            port += plant.ports();
        }
    }

    @Override
    public void check(PowerFlowResult solved, int[] open, Status[] statuses) {
        IntStream.Builder moving = IntStream.builder();
        for (int at = 0; at < open.length; at++) {
            int place = open[at];
            if (statuses[at] == Status.STABLE && !(solved.converged[at] && measure(solved, at, place))) {
                int halvings = ++iterations[place] / ITERATIONS_PER_STEP_SIZE;
                boolean goesOn = halvings <= MOST_HALVINGS && (solved.converged[at] || unknowns.retreat(place));
                statuses[at] = goesOn ? Status.UNSTABLE : Status.FAILED;
                if (goesOn && solved.converged[at]) {
                    shortenStep(place, halvings);
                    moving.add(place);
                }
            }
        }
        int[] places = moving.build().toArray();
        if (places.length > 0) {
            unknowns.advance(errorPu, places);
        }
        for (int at = 0; at < open.length; at++) {
            if (statuses[at] == Status.UNSTABLE) {
                followDrives(open[at]);
            }
        }
    }

    @Override
    public void record() {
        write(first.in(), IntStream.range(0, firstColumns.length).toArray(), place -> firstColumns[place]);
    }

    private void shortenStep(int place, int halvings) {
        if (iterations[place] % ITERATIONS_PER_STEP_SIZE == 0) {
            unknowns.restart(place);
        }
        for (int unknown = 0; halvings > 0 && unknown < errorPu.length; unknown++) {
            errorPu[unknown][place] = Math.scalb(errorPu[unknown][place], -halvings);
        }
    }

    private void followDrives(int place) {
        for (int i = 0; i < responses.length; i++) {
            if (responses[i].plant().sensor() != null) {
                actedOnPu[i][place] = responses[i].sensedPu(
                        unknowns.x[i][place], actedOnPu[i][place], first.in(), firstColumns[place], fed);
                kw[i][place] = fed.kw;
                kvar[i][place] = fed.kvar;
            }
        }
    }

    /**
     * Notes the errors, and tells whether the step is steady. Within its band and on a flat stretch of its curves, any
     * voltage gives a plant the same power.
     */
    private boolean measure(PowerFlowResult solved, int at, int place) {
        boolean steady = true;
        int port = firstPort;
        int unknown = responses.length;
        for (int i = 0; i < responses.length; i++) {
            ScriptPlant plant = responses[i].plant();
            double sensedPu = plant.sensedPu(solved.volts, port, at);
            errorPu[i][place] = sensedPu - actedOnPu[i][place];
            if (steady && Math.abs(errorPu[i][place]) > TOLERANCE_PU) {
                plant.output().at(first.in(), firstColumns[place], sensedPu, fed);
                steady = fed.kw == kw[i][place] && fed.kvar == kvar[i][place];
            }
            for (int leg = 0; leg < plant.legs(); leg++, unknown++) {
                double volts = solved.volts[port + leg][at];
                double noLoadV = plant.noLoadV()[leg];
                double actedOn = unknowns.x[unknown][place];
                boolean same = plant.drawnShare(volts) == plant.drawnShare(actedOn * noLoadV);
                errorPu[unknown][place] = same ? 0 : volts / noLoadV - actedOn;
                steady &= Math.abs(errorPu[unknown][place]) <= TOLERANCE_PU;
            }
            port += plant.ports();
        }
        return steady;
    }
}
