/** The kinds of value that a key may hold, with their checks and their JSON Schema. */
package org.feedcap.scenario.internal.types;
