package org.feedcap.scenario.internal.model;

import java.util.List;

/**
 * The Loads that make one customer. Most customers have one, and bear its name.
 *
 * @param household false for a street lamp or the like, which has only its demand
 */
public record LoadGroup(String name, List<String> loads, boolean household) {}
