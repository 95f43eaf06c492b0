package org.feedcap.fmu.internal.master;

import java.io.Serializable;

/**
 * Where an FMU keeps one value.
 *
 * @param index its place in an FMI 3 array, from 0
 * @param length of that array; 1 for a scalar
 */
public record ValueAddress(long reference, ValueType type, int index, int length) implements Serializable {}
