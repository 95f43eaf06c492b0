package org.feedcap.study.internal.simulation;

import org.feedcap.controllers.internal.household.Household;
import org.feedcap.study.internal.homes.Home;

/** Makes what runs a household's plant: one of our strategies or an FMU, which the time loop cannot tell apart. */
public interface HouseholdControl extends Control {
    Household create(Home home, Setup setup);
}
