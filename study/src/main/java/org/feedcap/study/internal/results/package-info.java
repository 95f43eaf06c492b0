/** What a study found, as records, and the sentences that say it. */
package org.feedcap.study.internal.results;
