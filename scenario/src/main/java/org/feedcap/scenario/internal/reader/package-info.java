/** Reads a case file, applies its settings and comparisons, and makes the scenarios. */
package org.feedcap.scenario.internal.reader;
