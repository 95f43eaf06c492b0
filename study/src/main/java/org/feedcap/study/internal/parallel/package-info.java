/** Spreading work over threads so that the figures do not depend on how many there are. */
package org.feedcap.study.internal.parallel;
