package org.feedcap.powerflow.internal.network;

import java.util.List;

/**
 * OpenDSS's solution while no customer draws.
 *
 * @param volts by node, earth included
 * @param sourceAmps into the conductors of each of {@link Network#sources}
 */
public record NoLoadSolution(Phasors volts, List<Phasors> sourceAmps) {}
