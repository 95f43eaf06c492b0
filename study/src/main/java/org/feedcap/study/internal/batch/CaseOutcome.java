package org.feedcap.study.internal.batch;

/**
 * How one case of a batch ended.
 *
 * @param stem the name of its folder
 * @param cause why it has no results, with the remedy; empty if it has them
 */
public record CaseOutcome(String stem, CaseStatus status, String cause) {}
