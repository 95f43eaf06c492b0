/** How an inverter supports the voltage: its curves, the grid codes' presets, and the powers that follow from them. */
package org.feedcap.controllers.internal.inverter;
