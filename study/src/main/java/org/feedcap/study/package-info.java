/**
 * FeedCap as a library. Start at {@link org.feedcap.study.FeedCap}. Packages named {@code internal} may change at any
 * time.
 */
package org.feedcap.study;
