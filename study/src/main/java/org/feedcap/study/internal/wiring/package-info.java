/** Connects OpenDSS and FMUs to the simulation, which knows neither. */
package org.feedcap.study.internal.wiring;
