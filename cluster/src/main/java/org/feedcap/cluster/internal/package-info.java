/**
 * Carries the cases of a batch to Spark's workers and their results back. Spark only moves bytes and retries: the study
 * itself runs in a worker process of the executor, from jars that travel with the job.
 */
package org.feedcap.cluster.internal;
