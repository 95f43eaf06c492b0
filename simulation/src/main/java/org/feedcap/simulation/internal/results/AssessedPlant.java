package org.feedcap.simulation.internal.results;

import java.util.List;
import org.feedcap.scenario.internal.model.InverterSpec;

/**
 * A plant as it was simulated for a request.
 *
 * @param addedKwp beside what the household has
 * @param phases the script's node numbers
 * @param kva of all PV behind this meter
 * @param metered all that is behind this meter, over the period
 */
public record AssessedPlant(
        double addedKwp, List<String> phases, double kva, InverterSpec inverter, HouseholdResult metered) {}
