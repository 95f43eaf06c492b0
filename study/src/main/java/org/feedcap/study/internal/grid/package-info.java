/** Puts the households' powers on the feeder, solves it and folds the results into 10-minute values. */
package org.feedcap.study.internal.grid;
