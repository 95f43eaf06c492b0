/** What runs inside an exported FMU: FMI's rules and the models. It is compiled to C. */
package org.feedcap.fmu.internal.runtime;
