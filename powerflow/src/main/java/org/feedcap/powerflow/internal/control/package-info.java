/** How controls depend on the grid, and the loop that settles them within a step. */
package org.feedcap.powerflow.internal.control;
