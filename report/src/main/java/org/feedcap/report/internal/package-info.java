/** Writes the results of a study: its files, its page and what the terminal shows. */
package org.feedcap.report.internal;
