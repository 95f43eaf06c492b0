/** The tables that a run prints. */
package org.feedcap.report.internal.text;
