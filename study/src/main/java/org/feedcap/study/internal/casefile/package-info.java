/**
 * The case file, resolved: what the user asked for as immutable records, with every default filled in.
 *
 * <p>{@code CaseReader} is the way in. Equal inputs give equal records, so later stages may use them as cache keys.
 */
@NullMarked
package org.feedcap.study.internal.casefile;

import org.jspecify.annotations.NullMarked;
