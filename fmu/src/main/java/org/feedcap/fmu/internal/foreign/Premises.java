package org.feedcap.fmu.internal.foreign;

import java.time.ZoneId;
import org.feedcap.controllers.internal.settings.Settings;

/**
 * The home that an instance stands for.
 *
 * @param settings its sizes, site and cap, as a household's parameters
 * @param nominalV phase to neutral
 * @param zone for the times in messages
 */
public record Premises(String name, Settings settings, double nominalV, ZoneId zone) {}
