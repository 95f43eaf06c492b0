/** Clock-aligned 10-minute values, which all limits are judged on, and how steps are folded into them. */
package org.feedcap.study.internal.intervals;
