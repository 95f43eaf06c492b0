/** What is to be studied, as immutable records. Other modules use nothing else of this one. */
package org.feedcap.scenario.internal.model;
