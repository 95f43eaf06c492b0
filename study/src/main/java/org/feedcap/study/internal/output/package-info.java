/** Writes results to their folder: all files or none. */
package org.feedcap.study.internal.output;
