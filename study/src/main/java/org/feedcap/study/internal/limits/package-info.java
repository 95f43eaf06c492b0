/** Judges 10-minute values against the case's limits: verdicts by limit and week, and violations as events. */
package org.feedcap.study.internal.limits;
