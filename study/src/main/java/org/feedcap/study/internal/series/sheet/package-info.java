/**
 * From a file's bytes to its cells, whatever its packing, encoding and separator. Nothing here knows what the cells
 * mean. {@link org.feedcap.study.internal.series.sheet.Sheet#read} is the way in.
 */
package org.feedcap.study.internal.series.sheet;
