/** From a case to its results. {@link org.feedcap.study.internal.Study} runs the stages, which have a package each. */
package org.feedcap.study.internal;
