package org.feedcap.fmu.internal.importer;

import static org.feedcap.fmu.internal.importer.XmlParts.children;
import static org.feedcap.fmu.internal.importer.XmlParts.listed;
import static org.feedcap.fmu.internal.importer.XmlParts.number;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.master.ValueAddress;
import org.feedcap.fmu.internal.master.ValueType;
import org.feedcap.input.BadInputException;
import org.w3c.dom.Element;

/** Reads the variables of a model description. FMI 3's clocks and binary values are left out. */
final class VariableReader {
    /** Larger arrays are tables of the model's own, and are left out. */
    private static final int MOST_ELEMENTS = 100_000;

    private static final String ENUMERATION = "Enumeration";
    private static final Map<String, ValueType> FMI_2_TYPES = Map.of(
            "Real",
            ValueType.FLOAT64,
            "Integer",
            ValueType.INT32,
            ENUMERATION,
            ValueType.INT32,
            "Boolean",
            ValueType.BOOLEAN,
            "String",
            ValueType.STRING);

    private final boolean fmi2;
    private final Function<String, BadInputException> malformed;
    private final Map<String, Element> typesByName = new HashMap<>();
    private final Map<String, Element> byReference = new HashMap<>();
    private final Map<String, DeclaredVariable> variables = new LinkedHashMap<>();

    VariableReader(FmiVersion version, Function<String, BadInputException> malformed) {
        fmi2 = version == FmiVersion.FMI_2;
        this.malformed = malformed;
    }

    Map<String, DeclaredVariable> read(Element root) {
        listed(root, "TypeDefinitions").forEach(type -> typesByName.put(type.getAttribute("name"), typed(type)));
        List<Element> all = listed(root, "ModelVariables");
        all.forEach(variable ->
                byReference.put(variable.getAttribute("valueReference").strip(), variable));
        all.forEach(variable -> typeOf(typed(variable).getTagName()).ifPresent(type -> add(variable, type)));
        return variables;
    }

    /** The element whose tag is the type: in FMI 2 a child, in FMI 3 the element itself. */
    private Element typed(Element holder) {
        return !fmi2
                ? holder
                : children(holder).stream()
                        .filter(child -> FMI_2_TYPES.containsKey(child.getTagName()))
                        .findFirst()
                        .orElseThrow(() -> malformed.apply("'" + holder.getAttribute("name") + "' has no type"));
    }

    private Optional<ValueType> typeOf(String tag) {
        return fmi2
                ? Optional.ofNullable(FMI_2_TYPES.get(tag))
                : Stream.of(ValueType.values())
                        .filter(type -> type.fmi3Name.equals(tag.equals(ENUMERATION) ? "Int64" : tag))
                        .findFirst();
    }

    private void add(Element variable, ValueType valueType) {
        Element own = typed(variable);
        Element declared = typesByName.getOrDefault(own.getAttribute("declaredType"), own);
        UnaryOperator<String> attribute = name ->
                (own.hasAttribute(name) ? own : declared).getAttribute(name).strip();
        Map<String, Integer> items = new LinkedHashMap<>();
        for (Element item : children(declared, "Item")) {
            items.put(
                    item.getAttribute("name"),
                    Integer.parseInt(item.getAttribute("value").strip()));
        }
        DeclaredVariable.Type type = own.getTagName().equals(ENUMERATION)
                ? DeclaredVariable.Type.ENUMERATION
                : DeclaredVariable.Type.of(valueType);
        boolean numeric = type == DeclaredVariable.Type.REAL || type == DeclaredVariable.Type.INTEGER;
        // One start value may stand for all elements.
        String[] starts = (numeric ? attribute.apply("start") : "").split("\\s+");
        long reference = Long.parseLong(variable.getAttribute("valueReference").strip());
        List<String> subscripts = subscripts(variable);
        List<Element> named = new ArrayList<>(List.of(variable));
        named.addAll(children(variable, "Alias"));
        for (Element alias : named) {
            for (int i = 0; i < subscripts.size(); i++) {
                String name = alias.getAttribute("name") + subscripts.get(i);
                variables.put(
                        name,
                        new DeclaredVariable(
                                name,
                                new ValueAddress(reference, valueType, i, subscripts.size()),
                                type,
                                variable.hasAttribute("causality") ? variable.getAttribute("causality") : "local",
                                variable.getAttribute("variability"),
                                variable.getAttribute("initial"),
                                attribute.apply("unit"),
                                number(starts[Math.min(i, starts.length - 1)], Double.NaN),
                                number(attribute.apply("min"), Double.NEGATIVE_INFINITY),
                                number(attribute.apply("max"), Double.POSITIVE_INFINITY),
                                items));
            }
        }
    }

    /** Such as "[1,1]" and "[1,2]", row by row as FMI orders them; for a scalar, one that is empty. */
    private List<String> subscripts(Element variable) {
        List<String> all = List.of("");
        for (Element dimension : children(variable, "Dimension")) {
            Element sized = dimension.hasAttribute("start")
                    ? dimension
                    : byReference.getOrDefault(
                            dimension.getAttribute("valueReference").strip(), dimension);
            long size = Long.parseLong(sized.getAttribute("start").strip());
            if (size > MOST_ELEMENTS / Math.max(1, all.size())) {
                return List.of();
            }
            List<String> longer = new ArrayList<>();
            for (String before : all) {
                for (int i = 1; i <= size; i++) {
                    longer.add((before.isEmpty() ? "[" : before.replace(']', ',')) + i + "]");
                }
            }
            all = longer;
        }
        return all;
    }
}
