/**
 * Seeded weather and household demand at one minute, for cases that bring no data. Every value is a function of the
 * seed, the site and the moment, so nothing has to be stored and any day can be made on its own.
 */
package org.feedcap.study.internal.generated;
