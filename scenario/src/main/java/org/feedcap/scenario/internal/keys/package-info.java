/** The table of keys. */
package org.feedcap.scenario.internal.keys;
