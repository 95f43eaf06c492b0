/** How FeedCap says that input is wrong: every problem at once, each with its place, cause and remedy. */
package org.feedcap.input;
