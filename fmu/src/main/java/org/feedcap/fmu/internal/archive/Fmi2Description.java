package org.feedcap.fmu.internal.archive;

import org.feedcap.fmu.internal.guest.Blueprint;
import org.feedcap.fmu.internal.guest.Variable;

/** FMI 2 has no arrays, so each element is a scalar of its own. A scalar's place in the list is its reference. */
final class Fmi2Description extends Description {
    @Override
    void identify(Node root, Node coSimulation, String token) {
        root.with("fmiVersion", "2.0").with("guid", token);
        coSimulation
                .with("canNotUseMemoryManagementFunctions", true)
                .with("canGetAndSetFMUstate", true)
                .with("canSerializeFMUstate", true);
    }

    @Override
    void listVariables(Node list, Blueprint blueprint) {
        int reference = Blueprint.TIME_REFERENCE + 1;
        for (Variable variable : blueprint.variables()) {
            String type = nameOf(variable.type());
            for (int element = 0; element < variable.size(); element++) {
                Node scalar = list.add("ScalarVariable")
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
    void listOutputs(Node structure, Blueprint blueprint) {
        Node outputs = structure.add("Outputs");
        Node initialUnknowns = structure.add("InitialUnknowns");
        for (Variable output : outputsOf(blueprint)) {
            int first = blueprint.referenceOf(output.name());
            for (int index = first; index < first + output.size(); index++) {
                outputs.add("Unknown").with("index", index).with("dependencies", "");
                initialUnknowns.add("Unknown").with("index", index);
            }
        }
    }
}
