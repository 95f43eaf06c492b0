/** Reads meter, PV and price files, and aligns them with the period. */
package org.feedcap.profiles.internal.series;
