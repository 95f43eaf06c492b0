/**
 * Reads a user's OpenDSS script and feeds it to the engine command by command. The engine never opens a user's path:
 * redirects, file names and variables are resolved here, and only what builds the circuit gets through. Repairs of
 * scripts belong here.
 */
package org.feedcap.dss.internal.script;
