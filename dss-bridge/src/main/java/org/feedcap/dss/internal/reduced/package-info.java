/**
 * The reduced power flow: the network as plain arrays, and the iteration over it. Nothing here may use JNA, I/O,
 * reflection or threads, so that it can be compiled ahead of time.
 */
package org.feedcap.dss.internal.reduced;
