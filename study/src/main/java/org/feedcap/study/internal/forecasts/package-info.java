/**
 * The forecasts that reach a household from outside: perfect, noisy, or a file of issued forecasts. A simulation enters
 * at {@link org.feedcap.study.internal.forecasts.Forecasts}.
 */
package org.feedcap.study.internal.forecasts;
