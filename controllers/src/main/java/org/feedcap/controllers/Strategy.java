package org.feedcap.controllers;

/**
 * Decides what one household's battery should do. A strategy only asks: the plant grants what the battery's size and
 * power allow, and curtails what exceeds the cap. It charges only from a surplus and discharges only into a deficit,
 * unless the case sets {@code battery.grid_charge} or {@code battery.grid_export}.
 *
 * <p>Each household has its own instance, which is called once per step in time order and may keep what it has seen.
 */
@FunctionalInterface
public interface Strategy {
    /**
     * Asks for a battery power.
     *
     * @param now the step under way; valid only during this call
     * @return AC power in kW over the step: positive to charge, negative to discharge
     */
    double requestKw(Situation now);
}
