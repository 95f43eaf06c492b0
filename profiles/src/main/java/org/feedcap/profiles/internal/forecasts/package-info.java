/** What strategies are told of the future. */
package org.feedcap.profiles.internal.forecasts;
