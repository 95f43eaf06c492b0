package org.feedcap.fmu.internal.worker;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What a study and its worker say beside numbers. The first request is a {@link BinaryPlan}. A request for steps holds
 * their count, the count of instances, and for each its number and inputs; the reply holds their outputs in that order.
 */
final class Messages {
    private Messages() {}

    /** Comes with the first steps of these instances, by number. */
    record NewInstances(Map<Integer, InstancePlan.Launch> launches) implements Serializable {}

    record Free(int instance) implements Serializable {}

    /** The step counts from the request's first. */
    record Warning(int instance, int step, String text) implements Serializable {}

    record Warnings(List<Warning> all) implements Serializable {}

    /** After it, the worker calls the FMU no more. */
    record Failed(String message) implements Serializable {}
}
