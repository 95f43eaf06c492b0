/**
 * From a case to its results. {@link org.feedcap.study.internal.run.Study} runs a case; check, export and batch are the
 * other jobs.
 */
package org.feedcap.study.internal;
