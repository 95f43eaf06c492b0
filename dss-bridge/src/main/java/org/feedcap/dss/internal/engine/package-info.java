/** The JNA binding to DSS C-API: finding its libraries, and one context at a time in Java's terms. */
package org.feedcap.dss.internal.engine;
