/** Searches for hosting capacity. Short trials on the critical intervals propose; the whole period decides. */
package org.feedcap.study.internal.hosting;
