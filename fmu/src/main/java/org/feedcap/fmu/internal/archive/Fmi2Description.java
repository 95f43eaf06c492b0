package org.feedcap.fmu.internal.archive;

import org.feedcap.fmu.internal.runtime.ModelDefinition;
import org.feedcap.fmu.internal.runtime.Variable;

/** FMI 2 has no arrays, so each element is a scalar of its own. A scalar's place in the list is its reference. */
final class Fmi2Description extends DescriptionWriter {
    @Override
    void identify(XmlElement root, XmlElement coSimulation, String token) {
        root.with("fmiVersion", "2.0").with("guid", token);
        coSimulation
                .with("canNotUseMemoryManagementFunctions", true)
                .with("canGetAndSetFMUstate", true)
                .with("canSerializeFMUstate", true);
    }

    @Override
    void listVariables(XmlElement list, ModelDefinition definition) {
        int reference = ModelDefinition.TIME_REFERENCE + 1;
        for (Variable variable : definition.variables()) {
            String type = nameOf(variable.type());
            for (int element = 0; element < variable.size(); element++) {
                XmlElement scalar = list.add("ScalarVariable")
                        .with("name", variable.elementName(element))
                        .with("valueReference", reference++);
                describeValue(describeRole(scalar, variable).add(type), variable, startOf(variable));
            }
        }
    }

    /** SSP 1.0 has the same names. */
    static String nameOf(Variable.Type type) {
        return switch (type) {
            case REAL -> "Real";
            case INTEGER -> "Integer";
            case BOOLEAN -> "Boolean";
        };
    }

    @Override
    void listOutputs(XmlElement structure, ModelDefinition definition) {
        XmlElement outputs = structure.add("Outputs");
        XmlElement initialUnknowns = structure.add("InitialUnknowns");
        for (Variable output : outputsOf(definition)) {
            int first = definition.referenceOf(output.name());
            for (int index = first; index < first + output.size(); index++) {
                outputs.add("Unknown").with("index", index).with("dependencies", "");
                initialUnknowns.add("Unknown").with("index", index);
            }
        }
    }
}
