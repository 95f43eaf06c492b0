package org.feedcap.fmu.internal.importer;

import java.util.List;
import java.util.Map;
import org.feedcap.fmu.internal.archive.FmiVersion;

/**
 * What an import needs of a co-simulation FMU's description.
 *
 * @param token the GUID of FMI 2, or the instantiation token of FMI 3
 * @param stepS the step that it asks for; infinite if it asks for none
 * @param variables by name, in the FMU's order. Each element of an array is one, named as in {@code curve[1]}.
 * @param units those that the FMU relates to SI, by its names for them
 */
record ModelDescription(
        FmiVersion version,
        String token,
        String modelIdentifier,
        boolean oncePerProcess,
        double stepS,
        List<String> logCategories,
        Map<String, DeclaredVariable> variables,
        Map<String, FmuUnit> units) {}
