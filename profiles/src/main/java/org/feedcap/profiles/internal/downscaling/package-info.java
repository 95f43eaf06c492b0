/** Adds seeded clouds to weather and PV that are coarser than the step. */
package org.feedcap.profiles.internal.downscaling;
