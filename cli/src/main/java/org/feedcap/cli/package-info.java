/** The {@code feedcap} command: one class for each subcommand, and what they print. */
@NullMarked
package org.feedcap.cli;

import org.jspecify.annotations.NullMarked;
