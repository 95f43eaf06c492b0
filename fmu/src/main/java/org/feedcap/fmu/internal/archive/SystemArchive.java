package org.feedcap.fmu.internal.archive;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipOutputStream;
import org.feedcap.fmu.internal.runtime.Variable;
import org.feedcap.fmu.internal.runtime.Variable.Role;

/** FMUs wired into one system, as an SSP 1.0 archive. Components that are given the same FMU share its file. */
public final class SystemArchive extends Zip {
    private static final String STANDARD = "http://ssp-standard.org/SSP1/SystemStructure";
    private static final String OSP = "http://opensimulationplatform.com/SSP/OSPAnnotations";

    private final String title;
    private final String summary;
    private final int stepS;
    private final long stopS;
    private final VariableNames names = VariableNames.identifiers();
    private final VariableNames fileNames = VariableNames.flat();
    private final Map<FmuArchive, String> paths = new LinkedHashMap<>();
    private final List<Component> components = new ArrayList<>();
    private final List<Wire> wires = new ArrayList<>();

    /**
     * One instance of an FMU.
     *
     * @param parameters their start values replace the FMU's own
     */
    public record Component(String name, FmuArchive fmu, List<Variable> parameters) {}

    private record Wire(Component from, String output, Component to, String input) {}

    /** The system runs from time zero to {@code stopS}, in steps of {@code stepS}. */
    public SystemArchive(String title, String summary, int stepS, long stopS) {
        this.title = title;
        this.summary = summary;
        this.stepS = stepS;
        this.stopS = stopS;
    }

    /** The component gets the wanted name, or the nearest that masters accept. */
    public Component add(String wantedName, FmuArchive fmu, List<Variable> parameters) {
        paths.computeIfAbsent(fmu, unused -> "resources/" + fileNames.claim(fmu.name()) + ".fmu");
        Component component = new Component(names.claim(wantedName), fmu, parameters);
        components.add(component);
        return component;
    }

    public void connect(Component from, String output, Component to, String input) {
        wires.add(new Wire(from, output, to, input));
    }

    @Override
    void writeEntries(ZipOutputStream zip) throws IOException {
        add("SystemStructure.ssd", description(), zip);
        // An FMU is compressed already.
        zip.setLevel(Deflater.NO_COMPRESSION);
        for (Map.Entry<FmuArchive, String> file : paths.entrySet()) {
            begin(file.getValue(), zip);
            file.getKey().zip(zip);
        }
    }

    private byte[] description() {
        XmlElement root = XmlElement.root("ssd:SystemStructureDescription")
                .with("xmlns:ssd", STANDARD + "Description")
                .with("xmlns:ssc", STANDARD + "Common")
                .with("xmlns:ssv", STANDARD + "ParameterValues")
                .with("xmlns:osp", OSP)
                .with("version", "1.0")
                .with("name", title)
                .with("generationTool", "FeedCap");
        XmlElement system = root.add("ssd:System").with("name", "system").with("description", summary);
        XmlElement elements = system.add("ssd:Elements");
        components.forEach(component -> describe(component, elements.add("ssd:Component")));
        XmlElement connections = system.add("ssd:Connections");
        for (Wire wire : wires) {
            connections
                    .add("ssd:Connection")
                    .with("startElement", wire.from().name())
                    .with("startConnector", wire.output())
                    .with("endElement", wire.to().name())
                    .with("endConnector", wire.input());
        }
        // SSP has no place for a step size; libcosim reads one from this annotation.
        root.add("ssd:DefaultExperiment")
                .with("startTime", 0)
                .with("stopTime", stopS)
                .add("ssd:Annotations")
                .add("ssc:Annotation")
                .with("type", "com.opensimulationplatform")
                .add("osp:Algorithm")
                .add("osp:FixedStepAlgorithm")
                .with("baseStepSize", stepS);
        return root.toBytes();
    }

    private void describe(Component component, XmlElement node) {
        node.with("name", component.name())
                .with("type", "application/x-fmu-sharedlibrary")
                .with("source", String.valueOf(paths.get(component.fmu())));
        List<String> wired = wires.stream()
                .filter(wire -> wire.to().name().equals(component.name()))
                .map(Wire::input)
                .toList();
        XmlElement connectors = node.add("ssd:Connectors");
        for (Variable variable : component.fmu().definition().variables()) {
            // Some masters set an open input to zero, where it should keep its start value.
            if (variable.role() == Role.OUTPUT || wired.contains(variable.name())) {
                connectors
                        .add("ssd:Connector")
                        .with("name", variable.name())
                        .with("kind", variable.role() == Role.OUTPUT ? "output" : "input")
                        .add("ssc:" + Fmi2Description.nameOf(variable.type()));
            }
        }
        if (!component.parameters().isEmpty()) {
            bind(component, node.add("ssd:ParameterBindings").add("ssd:ParameterBinding"));
        }
    }

    private static void bind(Component component, XmlElement binding) {
        XmlElement parameters = binding.add("ssd:ParameterValues")
                .add("ssv:ParameterSet")
                .with("version", "1.0")
                .with("name", "case")
                .add("ssv:Parameters");
        for (Variable parameter : component.parameters()) {
            parameters
                    .add("ssv:Parameter")
                    .with("name", parameter.name())
                    .add("ssv:" + Fmi2Description.nameOf(parameter.type()))
                    .with("value", DescriptionWriter.startOf(parameter));
        }
    }
}
