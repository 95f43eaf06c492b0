/**
 * The page that an engineer hands on. A {@link org.feedcap.study.internal.report.Recording} follows a run and keeps what
 * the charts need; {@link org.feedcap.study.internal.report.Report} writes the answer as text and the rest as data, which
 * the scripts among this package's resources draw.
 */
package org.feedcap.study.internal.report;
