/** Other people's FMUs as household controllers. */
package org.feedcap.fmu.internal.importer;
