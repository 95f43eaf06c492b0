/** Where the sun stands and what a clear sky delivers. Azimuths run clockwise from north, so 180 is south. */
package org.feedcap.controllers.internal.sun;
