package org.feedcap.fmu.internal.importer;

import java.util.Map;

/**
 * What an import needs of an FMI 2 co-simulation FMU's description.
 *
 * @param variables by name, in the FMU's order
 * @param units those that the FMU relates to SI, by its names for them
 */
record ModelDescription(
        String guid, String modelIdentifier, Map<String, DeclaredVariable> variables, Map<String, FmuUnit> units) {}
