package org.feedcap.study.internal.simulation;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.feedcap.study.internal.homes.Home;
import org.feedcap.study.internal.parallel.Workers;

/** Makes and owns the units of a pass. Simulations that are given the very same home share its unit, unless what it does depends on the feeder. */
final class Units implements AutoCloseable {
    private final InputRows rows;
    private final Map<Home, SingleHome> shared = new IdentityHashMap<>();
    private final List<Unit> ahead = new ArrayList<>();
    private final List<Unit> all = new ArrayList<>();

    Units(InputRows rows) {
        this.rows = rows;
    }

    SingleHome single(Home home, Setup setup, boolean traced) {
        SingleHome unit = shared.get(home);
        if (unit == null || (traced && unit.run.trace() == null)) {
            unit = own(new SingleHome(new HomeRun(home, setup, rows, traced), setup));
            if (setup.controllers().isShareable(home)) {
                shared.put(home, unit);
            }
            ahead.add(unit);
        }
        return unit;
    }

    /** A home that reads its voltage: its simulation steps it. */
    SingleHome inLockstep(Home home, Setup setup, boolean traced) {
        return own(new SingleHome(new HomeRun(home, setup, rows, traced), setup));
    }

    Pool pool(List<HomeRun> members, Home sum, Setup setup) {
        Pool pool = own(new Pool(members, sum, setup));
        ahead.add(pool);
        return pool;
    }

    InputRows rows() {
        return rows;
    }

    /** Runs the whole block for all that ignore their voltage. */
    void advance(Block block, Workers workers) {
        workers.forEachInRuns(ahead.size(), i -> ahead.get(i).advance(block, 0, block.steps()));
    }

    void settle(Block block, Workers workers) {
        workers.forEachInRuns(all.size(), i -> all.get(i).settle(block));
    }

    private <U extends Unit> U own(U unit) {
        all.add(unit);
        return unit;
    }

    @Override
    public void close() {
        all.forEach(Unit::close);
    }
}
