/** Steps households and feeder through time in blocks, so that memory does not grow with the period. */
package org.feedcap.study.internal.simulation;
