package org.feedcap.fmu.internal.importer;

import org.feedcap.controllers.internal.settings.Settings;

/**
 * The household that an instance stands for.
 *
 * @param settings its sizes, site and cap, as a household's parameters
 * @param nominalV phase to neutral
 */
public record HouseholdRatings(String name, Settings settings, double nominalV) {}
