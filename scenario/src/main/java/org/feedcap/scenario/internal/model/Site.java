package org.feedcap.scenario.internal.model;

import java.time.ZoneId;

/**
 * Where the households stand.
 *
 * @param latitudeDeg north is positive
 * @param longitudeDeg east is positive
 * @param placeholder true while the user has not yet filled in the real site
 */
public record Site(double latitudeDeg, double longitudeDeg, ZoneId zone, boolean placeholder) {}
