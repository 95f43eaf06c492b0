/** What the tests of every module share. Not part of the product. */
package org.feedcap.testkit;
