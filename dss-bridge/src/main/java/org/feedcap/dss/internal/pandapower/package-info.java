/** Reads a grid that pandapower saved as JSON, and translates it to OpenDSS commands. */
package org.feedcap.dss.internal.pandapower;
