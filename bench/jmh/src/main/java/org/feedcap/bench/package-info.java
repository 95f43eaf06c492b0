/** The kernels, one at a time. Each score is the time for one step. */
package org.feedcap.bench;
