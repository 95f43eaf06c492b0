/**
 * The simulation's inputs on the case's period: demand, PV, prices and source voltage, whether generated or measured.
 * {@link org.feedcap.study.internal.profiles.Profiles} is the way in.
 */
package org.feedcap.study.internal.profiles;
