package org.feedcap.study.internal.grid;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.feedcap.dss.internal.Feeder;
import org.feedcap.dss.internal.Injections;
import org.feedcap.dss.internal.PowerFlow;
import org.feedcap.dss.internal.Readings;
import org.jspecify.annotations.Nullable;

/**
 * Solves steps together with the homes' inverter functions, on either engine. All steps that have not yet settled go
 * through each trial side by side. It serves one thread at a time.
 */
final class SteadyState implements AutoCloseable {
    /** Inverters times steps under way: what bounds the memory of a large feeder. */
    private static final int MOST_UNKNOWNS = 50_000;

    private static final int LEAST_BATCH = 64;

    private final Feeder feeder;
    private final PowerFlow powerFlow;
    private Injections trial;
    private Readings solved;
    private Balance[] balances = {};
    private Responder[] responders = {};
    private @Nullable Flows probed;

    SteadyState(Feeder feeder, PowerFlow powerFlow) {
        this.feeder = feeder;
        this.powerFlow = powerFlow;
        trial = feeder.newInjections(0);
        solved = feeder.newReadings(0);
    }

    /** With the powers as they stand. */
    void solve(Injections in, int columns, Readings out) {
        powerFlow.solve(in, columns, out);
    }

    /**
     * With the inverters' answers added to the powers, which are left as they are.
     *
     * @param steps by column, the place in the block's rows
     * @param record whether the homes are to be metered by this solution
     */
    void solve(Flows flows, Injections in, int columns, IntUnaryOperator steps, boolean record, Readings out) {
        if (flows.supporting().isEmpty()) {
            solve(in, columns, out);
            return;
        }
        prepare(flows, in);
        for (int from = 0; from < columns; from += balances.length) {
            int count = Math.min(balances.length, columns - from);
            for (int i = 0; i < count; i++) {
                balances[i].begin(responders, from + i, steps.applyAsInt(from + i));
            }
            settle(in, count, out);
            if (feeder.keepsState()) {
                letControlsAct(in, out);
            }
            for (int i = 0; record && i < count; i++) {
                balances[i].record();
            }
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void prepare(Flows flows, Injections in) {
        if (flows == probed) {
            return;
        }
        probed = flows;
        responders = Responders.of(flows.supporting(), feeder, powerFlow, in.timeS[0]);
        int inverters = responders.length;
        int batch =
                feeder.keepsState() ? 1 : Math.min(in.timeS.length, Math.max(LEAST_BATCH, MOST_UNKNOWNS / inverters));
        if (balances.length != batch) {
            trial = feeder.newInjections(batch);
            solved = feeder.newReadings(batch);
        }
        if (balances.length != batch || balances[0].size() != inverters) {
            balances = new Balance[batch];
            Arrays.setAll(balances, unused -> new Balance(inverters));
        }
    }

    /** The script's controls see the inverters settled and act once; then the inverters answer to that. */
    private void letControlsAct(Injections in, Readings out) {
        load(in, 1);
        trial.trial = false;
        powerFlow.solve(trial, 1, solved);
        if (solved.converged[0]) {
            balances[0].resume();
            if (judge(1, out) > 0) {
                settle(in, 1, out);
            }
        } else {
            out.discard(balances[0].column);
        }
    }

    private void settle(Injections in, int count, Readings out) {
        int searching = count;
        while (searching > 0) {
            load(in, searching);
            powerFlow.solve(trial, searching, solved);
            searching = judge(searching, out);
        }
    }

    /** Moves those that search on to the front, and returns how many they are. */
    private int judge(int count, Readings out) {
        int searching = 0;
        for (int at = 0; at < count; at++) {
            Balance balance = balances[at];
            Balance.State state = balance.judge(solved, at);
            if (state == Balance.State.STEADY) {
                solved.copyColumn(at, out, balance.column);
            } else if (state == Balance.State.FAILED) {
                out.discard(balance.column);
            } else {
                balances[at] = balances[searching];
                balances[searching++] = balance;
            }
        }
        return searching;
    }

    private void load(Injections in, int count) {
        int[] columns = new int[count];
        Arrays.setAll(columns, at -> balances[at].column);
        trial.gather(in, columns);
        trial.trial = true;
        for (int at = 0; at < count; at++) {
            balances[at].addTo(trial, at);
        }
    }

    @Override
    public void close() {
        powerFlow.close();
    }
}
