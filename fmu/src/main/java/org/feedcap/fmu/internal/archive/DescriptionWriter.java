package org.feedcap.fmu.internal.archive;

import java.util.List;
import org.feedcap.fmu.internal.runtime.ModelDefinition;
import org.feedcap.fmu.internal.runtime.Variable;
import org.feedcap.fmu.internal.runtime.Variable.Role;
import org.feedcap.fmu.internal.runtime.Variable.Type;
import org.feedcap.input.internal.NumberText;

/** Writes modelDescription.xml. Here is what FMI 2 and FMI 3 say alike; each has a subclass for the rest. */
abstract class DescriptionWriter {
    private static final int DAY_S = 86_400;
    private static final int MINUTE_S = 60;

    final byte[] write(FmuContents contents, String token) {
        XmlElement root = XmlElement.root("fmiModelDescription")
                .with("modelName", contents.name())
                .with("description", contents.summary())
                .with("generationTool", "FeedCap")
                .with("variableNamingConvention", "flat");
        XmlElement coSimulation = root.add("CoSimulation")
                .with("modelIdentifier", contents.modelIdentifier())
                .with("canHandleVariableCommunicationStepSize", true);
        identify(root, coSimulation, token);
        List<Variable> variables = contents.definition().variables();
        UnitDefinitions.define(root.add("UnitDefinitions"), variables);
        root.add("LogCategories")
                .add("Category")
                .with("name", "logStatusError")
                .with("description", "Why a call was refused.");
        root.add("DefaultExperiment")
                .with("startTime", 0)
                .with("stopTime", DAY_S)
                .with("stepSize", MINUTE_S);
        listVariables(root.add("ModelVariables"), contents.definition());
        listOutputs(root.add("ModelStructure"), contents.definition());
        return root.toBytes();
    }

    abstract void identify(XmlElement root, XmlElement coSimulation, String token);

    abstract void listVariables(XmlElement list, ModelDefinition definition);

    /** An output is of the step just made, so it depends on no input directly and closes no algebraic loop. */
    abstract void listOutputs(XmlElement structure, ModelDefinition definition);

    static List<Variable> outputsOf(ModelDefinition definition) {
        return definition.variables().stream()
                .filter(variable -> variable.role() == Role.OUTPUT)
                .toList();
    }

    static XmlElement describeRole(XmlElement node, Variable variable) {
        String changing = variable.type() == Type.REAL ? "continuous" : "discrete";
        node.with("description", variable.description());
        return switch (variable.role()) {
            case INPUT -> node.with("causality", "input").with("variability", changing);
            case OUTPUT -> node.with("causality", "output").with("variability", changing);
            case PARAMETER -> node.with("causality", "parameter").with("variability", "fixed");
            case TUNABLE_PARAMETER -> node.with("causality", "parameter").with("variability", "tunable");
        };
    }

    static void describeValue(XmlElement node, Variable variable, String start) {
        if (variable.role() != Role.OUTPUT) {
            node.with("start", start);
        }
        if (variable.type() != Type.BOOLEAN) {
            node.with("min", variable.min()).with("max", variable.max());
        }
        if (variable.type() == Type.REAL) {
            node.with("unit", UnitDefinitions.of(variable));
        }
    }

    static String startOf(Variable variable) {
        return variable.type() == Type.BOOLEAN
                ? String.valueOf(variable.start() != 0)
                : NumberText.plain(variable.start());
    }
}
