/**
 * Turns a network into the short list of sums that the reduced power flow evaluates. The elimination is exact and in
 * doubles; only then are terms dropped that single precision could not have held anyway.
 */
package org.feedcap.dss.internal.reduction;
