/** Writes the report as one HTML file. */
package org.feedcap.report.internal.page;
