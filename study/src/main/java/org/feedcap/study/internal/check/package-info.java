/**
 * Says what FeedCap makes of a user's file before any study, and drafts a first case for a feeder. Start at {@link
 * org.feedcap.study.internal.check.FileCheck}.
 */
package org.feedcap.study.internal.check;
