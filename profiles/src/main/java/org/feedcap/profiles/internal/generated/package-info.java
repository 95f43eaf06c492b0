/** Seeded weather and demand, for cases that name no file. */
package org.feedcap.profiles.internal.generated;
