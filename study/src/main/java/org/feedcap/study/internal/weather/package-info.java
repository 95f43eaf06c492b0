/** Sunlight and air temperature minute by minute, wherever they come from, and the PV power that follows from them. */
package org.feedcap.study.internal.weather;
