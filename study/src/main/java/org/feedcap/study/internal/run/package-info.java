/** Runs a case: opens its inputs, simulates, searches and writes the results. */
package org.feedcap.study.internal.run;
