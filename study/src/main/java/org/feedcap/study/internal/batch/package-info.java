/**
 * Runs many cases and ranks them. {@link org.feedcap.study.internal.batch.Batch} hands each case to one of its worker
 * processes, because the native engine can crash; for a cluster, the case is packed into a bundle that a worker on
 * another machine runs. Only workers open a case: the parent may be a Spark JVM, with Spark's versions of our
 * libraries.
 */
package org.feedcap.study.internal.batch;
