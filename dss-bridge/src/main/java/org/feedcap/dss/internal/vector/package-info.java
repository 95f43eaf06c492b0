/** The reduced power flow's kernel on the Vector API, and the choice between it and the plain one. */
package org.feedcap.dss.internal.vector;
