/** A compiled circuit as plain data, and what follows from its shape: what is connected, and what is watched. */
package org.feedcap.dss.internal.network;
