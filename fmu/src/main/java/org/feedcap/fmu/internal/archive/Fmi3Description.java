package org.feedcap.fmu.internal.archive;

import java.util.Collections;
import org.feedcap.fmu.internal.guest.Blueprint;
import org.feedcap.fmu.internal.guest.Variable;

/** FMI 3 has arrays, and wants the time among the variables. */
final class Fmi3Description extends Description {
    @Override
    void identify(Node root, Node coSimulation, String token) {
        root.with("fmiVersion", "3.0").with("instantiationToken", token);
        coSimulation.with("canGetAndSetFMUState", true).with("canSerializeFMUState", true);
    }

    @Override
    void listVariables(Node list, Blueprint blueprint) {
        list.add("Float64")
                .with("name", "time")
                .with("valueReference", Blueprint.TIME_REFERENCE)
                .with("description", "Simulation time.")
                .with("causality", "independent")
                .with("variability", "continuous")
                .with("unit", Units.OF_TIME)
                .with("min", -Blueprint.LATEST_S)
                .with("max", Blueprint.LATEST_S);
        int reference = Blueprint.TIME_REFERENCE + 1;
        for (Variable variable : blueprint.variables()) {
            String type =
                    switch (variable.type()) {
                        case REAL -> "Float64";
                        case INTEGER -> "Int32";
                        case BOOLEAN -> "Boolean";
                    };
            Node node = list.add(type).with("name", variable.name()).with("valueReference", reference);
            String starts = String.join(" ", Collections.nCopies(variable.size(), startOf(variable)));
            describeValue(describeRole(node, variable), variable, starts);
            if (variable.isArray()) {
                node.add("Dimension").with("start", variable.length());
            }
            reference += variable.size();
        }
    }

    @Override
    void listOutputs(Node structure, Blueprint blueprint) {
        for (Variable output : outputsOf(blueprint)) {
            structure
                    .add("Output")
                    .with("valueReference", blueprint.referenceOf(output.name()))
                    .with("dependencies", "");
        }
        for (Variable output : outputsOf(blueprint)) {
            structure.add("InitialUnknown").with("valueReference", blueprint.referenceOf(output.name()));
        }
    }
}
