/**
 * Other people's FMUs as households. {@code ForeignFmu} opens the file, {@code Wiring} matches its variables with
 * FeedCap's, and a {@code ForeignHousehold} steps one instance.
 */
package org.feedcap.fmu.internal.foreign;
