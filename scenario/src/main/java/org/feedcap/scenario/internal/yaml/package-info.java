/** A case file's YAML as nodes that know their line. */
package org.feedcap.scenario.internal.yaml;
