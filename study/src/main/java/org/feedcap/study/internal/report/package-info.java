/** The page that an engineer hands on. */
package org.feedcap.study.internal.report;
