/** Makes minutes of measured weather and PV that is coarser than that, and keeps each interval's energy. */
package org.feedcap.study.internal.downscaling;
