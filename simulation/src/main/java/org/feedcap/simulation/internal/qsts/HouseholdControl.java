package org.feedcap.simulation.internal.qsts;

import org.feedcap.controllers.internal.household.HouseholdController;
import org.feedcap.simulation.internal.population.Household;

/** Makes what runs a household's plant: one of our strategies or an FMU, which the time loop cannot tell apart. */
public interface HouseholdControl extends Control {
    HouseholdController create(Household household, SimulationSetup setup);
}
