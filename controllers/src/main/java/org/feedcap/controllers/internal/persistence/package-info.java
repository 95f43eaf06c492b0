/** Forecasts from a household's own past, in the forms that the papers give. They see nothing but finished steps. */
package org.feedcap.controllers.internal.persistence;
