/** Apache Parquet's reader and writer, set up to need neither Hadoop nor native code. */
package org.feedcap.input.internal.parquet;
