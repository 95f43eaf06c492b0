/** Reads a CSV file or a workbook, perhaps from an archive, into rows of text. */
package org.feedcap.input.internal.table;
