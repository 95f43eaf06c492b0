/**
 * Reads weather files, each format with its own units, clock and marks for missing values, into one {@link
 * org.feedcap.study.internal.weatherfiles.WeatherRecord}. {@link org.feedcap.study.internal.weatherfiles.WeatherFiles}
 * is the way in.
 */
package org.feedcap.study.internal.weatherfiles;
