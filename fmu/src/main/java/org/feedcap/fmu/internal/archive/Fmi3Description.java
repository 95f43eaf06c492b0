package org.feedcap.fmu.internal.archive;

import java.util.Collections;
import org.feedcap.fmu.internal.runtime.ModelDefinition;
import org.feedcap.fmu.internal.runtime.Variable;

/** FMI 3 has arrays, and wants the time among the variables. */
final class Fmi3Description extends DescriptionWriter {
    @Override
    void identify(XmlElement root, XmlElement coSimulation, String token) {
        root.with("fmiVersion", "3.0").with("instantiationToken", token);
        coSimulation.with("canGetAndSetFMUState", true).with("canSerializeFMUState", true);
    }

    @Override
    void listVariables(XmlElement list, ModelDefinition definition) {
        list.add("Float64")
                .with("name", "time")
                .with("valueReference", ModelDefinition.TIME_REFERENCE)
                .with("description", "Simulation time.")
                .with("causality", "independent")
                .with("variability", "continuous")
                .with("unit", UnitDefinitions.OF_TIME)
                .with("min", -ModelDefinition.LATEST_S)
                .with("max", ModelDefinition.LATEST_S);
        int reference = ModelDefinition.TIME_REFERENCE + 1;
        for (Variable variable : definition.variables()) {
            String type =
                    switch (variable.type()) {
                        case REAL -> "Float64";
                        case INTEGER -> "Int32";
                        case BOOLEAN -> "Boolean";
                    };
            XmlElement node = list.add(type).with("name", variable.name()).with("valueReference", reference);
            String starts = String.join(" ", Collections.nCopies(variable.size(), startOf(variable)));
            describeValue(describeRole(node, variable), variable, starts);
            if (variable.isArray()) {
                node.add("Dimension").with("start", variable.length());
            }
            reference += variable.size();
        }
    }

    @Override
    void listOutputs(XmlElement structure, ModelDefinition definition) {
        for (Variable output : outputsOf(definition)) {
            structure
                    .add("Output")
                    .with("valueReference", definition.referenceOf(output.name()))
                    .with("dependencies", "");
        }
        for (Variable output : outputsOf(definition)) {
            structure.add("InitialUnknown").with("valueReference", definition.referenceOf(output.name()));
        }
    }
}
