/** Writes the results as JSON and CSV, and replaces earlier ones safely. */
package org.feedcap.report.internal.files;
