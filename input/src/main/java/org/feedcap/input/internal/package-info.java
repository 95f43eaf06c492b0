/** What every reader of users' files shares. Not a public interface. */
package org.feedcap.input.internal;
