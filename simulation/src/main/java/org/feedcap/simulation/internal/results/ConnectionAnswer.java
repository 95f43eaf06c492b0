package org.feedcap.simulation.internal.results;

import java.util.List;
import org.feedcap.scenario.internal.model.ConnectionRequest;
import org.jspecify.annotations.Nullable;

/**
 * Whether a plant may connect.
 *
 * @param household null at a bus
 * @param ownConnection the name of the connection that was added for the plant; null if it joins the household's
 * @param violation the worst that the plant causes; null if it is accepted
 * @param smallerFails whether the plant is accepted although a smaller one breaks a limit
 * @param binding what one step more than the headroom would break; null where the search ended first
 * @param before the worst value of each limit without the plant
 * @param after the same with it
 * @param existingViolations the worst value at each place that breaks a limit without the plant
 * @param conditions each is enough by itself; empty if the plant is accepted
 * @param insufficient the kinds of condition that were tried in vain
 */
public record ConnectionAnswer(
        ConnectionRequest request,
        @Nullable String household,
        String bus,
        @Nullable String ownConnection,
        AssessedPlant plant,
        @Nullable LimitValue violation,
        double headroomKwp,
        boolean smallerFails,
        @Nullable LimitValue binding,
        List<LimitValue> before,
        List<LimitValue> after,
        List<LimitValue> existingViolations,
        List<Condition> conditions,
        List<ConditionKind> insufficient) {

    /** One change to a refused plant. As words, these are part of the results' format. */
    public enum ConditionKind {
        SIZE,
        CAP,
        THREE_PHASES,
        PHASE,
        VOLT_VAR
    }

    /** The changed plant, which kept the limits over the whole period. */
    public record Condition(ConditionKind kind, AssessedPlant plant) {}

    public boolean accepted() {
        return violation == null;
    }
}
