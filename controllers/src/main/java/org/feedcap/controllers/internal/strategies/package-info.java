/** The battery strategies: one class each, registered in {@code Strategies}. */
package org.feedcap.controllers.internal.strategies;
