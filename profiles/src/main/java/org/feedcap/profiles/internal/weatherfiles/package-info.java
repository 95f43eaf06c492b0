/** Reads weather files. */
package org.feedcap.profiles.internal.weatherfiles;
