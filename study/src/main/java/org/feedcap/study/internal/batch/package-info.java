/**
 * Runs many cases and ranks them. {@link org.feedcap.study.internal.batch.Batch} hands each case to one of its child
 * processes, because the native engine can crash; for a cluster, the case is packed into a parcel that a child on
 * another machine runs. Only children open a case: the parent may be a Spark JVM, with Spark's versions of our libraries.
 */
package org.feedcap.study.internal.batch;
