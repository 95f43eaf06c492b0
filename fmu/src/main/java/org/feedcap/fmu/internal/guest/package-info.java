/**
 * What runs inside an FMU. TeaVM translates this package, the controllers and the reduced power flow into C, so the code here keeps to plain
 * Java: no files, reflection, threads or libraries. {@link org.feedcap.fmu.internal.guest.Bridge} takes the calls of
 * the C adapter, a slave applies FMI's rules to them, and a model does the arithmetic.
 */
package org.feedcap.fmu.internal.guest;
