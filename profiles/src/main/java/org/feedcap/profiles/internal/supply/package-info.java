/** Gives each household its demand, PV and prices on the period's steps, from whichever source the case names. */
package org.feedcap.profiles.internal.supply;
