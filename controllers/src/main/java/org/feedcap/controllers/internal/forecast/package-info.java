/**
 * What a strategy may know of the future: a forecast from its context, or else persistence, which it makes from the
 * household's own past.
 */
package org.feedcap.controllers.internal.forecast;
