/**
 * One household: a strategy asks, and the plant grants what physics and the cap allow. Import and charging are
 * positive.
 */
package org.feedcap.controllers.internal.household;
