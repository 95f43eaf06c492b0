package org.feedcap.dss.internal.network;

import java.util.List;

/**
 * OpenDSS's solution while no customer draws.
 *
 * @param volts by node, earth included
 * @param sourceAmps into the conductors of each of {@link Network#sources}
 */
public record NoLoad(Phasors volts, List<Phasors> sourceAmps) {}
