package org.feedcap.powerflow.internal.vector;

import java.util.Arrays;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.reduced.Kernel;

/** The kernel on the Vector API: it runs a network's {@link TileProgram} on a {@link Tile}. */
final class VectorKernel implements Kernel {
    private final TileProgram program;
    private final Tile tile;

    private VectorKernel(ReducedNetwork network) {
        program = new TileProgram(network);
        tile = new Tile(program.tileLength());
    }

    static Kernel of(ReducedNetwork network) {
        return new VectorKernel(network);
    }

    /** An x86 without 256-bit vectors lacks fused multiply-add too, which Java then emulates very slowly. */
    static boolean suitsProcessor() {
        return Tile.WIDTH % Tile.LANES == 0
                && (Tile.LANES >= 8 || System.getProperty("os.arch").equals("aarch64"));
    }

    @Override
    public int width() {
        return Tile.WIDTH;
    }

    @Override
    public void begin(int columnsInUse) {
        tile.begin(columnsInUse);
    }

    @Override
    public void load(int row, float[] re, float[] im, int from) {
        tile.load(program.place(row), re, im, from);
    }

    @Override
    public void start(Injections in, int from) {
        tile.in = in;
        tile.from = from;
        Arrays.fill(tile.drawnKw, 0);
        run(program.start);
    }

    @Override
    public float[] iterate() {
        return run(program.iteration);
    }

    @Override
    public float[] finish(PowerFlowResult out, int from) {
        out.consumed = out.consumers != null;
        tile.out = out;
        tile.from = from;
        return run(program.finish);
    }

    private float[] run(Operation[] operations) {
        Arrays.fill(tile.change, 0);
        for (Operation operation : operations) {
            operation.run(tile);
        }
        return tile.change;
    }

    @Override
    public float drawnKw(int column) {
        return tile.drawnKw[column];
    }

    @Override
    public float re(int row, int column) {
        return tile.values[tile.index(program.place(row)) + column];
    }

    @Override
    public float im(int row, int column) {
        return tile.values[tile.index(program.place(row)) + Tile.WIDTH + column];
    }
}
