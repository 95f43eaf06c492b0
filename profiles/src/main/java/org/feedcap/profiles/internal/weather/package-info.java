/** Weather at one site, and the PV power that it gives. */
package org.feedcap.profiles.internal.weather;
