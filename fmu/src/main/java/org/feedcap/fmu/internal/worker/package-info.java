/**
 * Runs imported FMUs in processes of their own, so that none can end a study or see another's state. {@code
 * FmuWorkerMain} and {@code HostedInstance} run in such a process; the other classes are the study's side of it.
 */
package org.feedcap.fmu.internal.worker;
