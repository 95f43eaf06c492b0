/** Turns a scenario's household entries into sized homes: who owns what, how large, and on which profiles. */
package org.feedcap.study.internal.homes;
