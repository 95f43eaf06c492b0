package org.feedcap.controllers.internal.household;

import java.util.Optional;

/** A household whose plant is not FeedCap's, so that its outputs are checked against the cap and the energy balance. */
public interface AuditedController extends HouseholdController {
    /** What it warned of in the step just made; empty if nothing. */
    Optional<String> takeWarning();
}
