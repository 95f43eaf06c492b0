/** What a battery strategy is and what it sees. Implement {@link org.feedcap.controllers.Strategy} to add one. */
package org.feedcap.controllers;
