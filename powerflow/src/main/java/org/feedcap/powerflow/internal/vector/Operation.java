package org.feedcap.powerflow.internal.vector;

/**
 * One piece of a tile's arithmetic. Each kind has a fixed shape, so that its only loop is the one over the columns. Its
 * whole numbers are places in the tile, except for those that name a port, an element or a bus.
 *
 * <p>No vector leaves the method that made it, or the JIT compiler would put it on the heap; that is why some
 * arithmetic is spelled out more than once.
 */
interface Operation {
    void run(Tile tile);
}
