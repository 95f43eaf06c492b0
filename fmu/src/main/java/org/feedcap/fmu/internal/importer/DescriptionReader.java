package org.feedcap.fmu.internal.importer;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads {@code modelDescription.xml}, and refuses the kinds of FMU that cannot stand for households. */
final class DescriptionReader {
    private static final List<String> TYPES = List.of("Real", "Integer", "Enumeration", "Boolean", "String");
    private static final List<String> SI = List.of("kg", "m", "s", "A", "K", "mol", "cd", "rad");

    private final Path file;

    private DescriptionReader(Path file) {
        this.file = file;
    }

    static ModelDescription read(InputStream xml, Path file) {
        DescriptionReader reader = new DescriptionReader(file);
        try {
            return reader.describe(reader.parse(xml));
        } catch (NumberFormatException e) {
            throw reader.malformed("a number is not one (" + e.getMessage() + ")");
        }
    }

    private Element parse(InputStream xml) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            // FMI has no use for a DOCTYPE, and through one a file could read others.
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(xml).getDocumentElement();
        } catch (SAXParseException e) {
            throw malformed("line " + e.getLineNumber() + ": " + e.getMessage());
        } catch (SAXException | IOException e) {
            throw malformed(e.toString());
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    private ModelDescription describe(Element root) {
        Element coSimulation = coSimulation(root);
        Map<String, Element> types = new HashMap<>();
        for (Element simple : children(root, "TypeDefinitions", "SimpleType")) {
            types.put(simple.getAttribute("name"), typeOf(simple));
        }
        Map<String, DeclaredVariable> variables = new LinkedHashMap<>();
        for (Element scalar : children(root, "ModelVariables", "ScalarVariable")) {
            variables.put(scalar.getAttribute("name"), variable(scalar, types));
        }
        return new ModelDescription(
                root.getAttribute("guid"), coSimulation.getAttribute("modelIdentifier"), variables, units(root));
    }

    private Element coSimulation(Element root) {
        String version = root.getAttribute("fmiVersion").strip();
        if (!root.getTagName().equals("fmiModelDescription") || version.isEmpty()) {
            throw malformed("it does not begin with an fmiModelDescription that has an fmiVersion");
        }
        if (!version.startsWith("2.")) {
            throw refusal("This FMU is FMI " + version + ", and FeedCap imports FMI 2.0 only.", FmuFile.EXPORT_AGAIN);
        }
        List<Element> found = children(root, "CoSimulation");
        if (found.isEmpty()) {
            throw children(root, "ModelExchange").isEmpty()
                    ? malformed("it has no CoSimulation element")
                    : refusal("This FMU is for model exchange only: it brings no solver.", FmuFile.EXPORT_AGAIN);
        }
        String once = found.get(0).getAttribute("canBeInstantiatedOnlyOncePerProcess");
        if (List.of("true", "1").contains(once.strip())) {
            throw refusal(
                    "This FMU allows a single instance per process (canBeInstantiatedOnlyOncePerProcess), and a study"
                            + " needs one for each household and trial.",
                    ImportedFmu.MANY_INSTANCES);
        }
        return found.get(0);
    }

    private DeclaredVariable variable(Element scalar, Map<String, Element> types) {
        Element own = typeOf(scalar);
        Element declared = types.getOrDefault(own.getAttribute("declaredType"), own);
        UnaryOperator<String> attribute = name ->
                (own.hasAttribute(name) ? own : declared).getAttribute(name).strip();
        Map<String, Integer> items = new LinkedHashMap<>();
        for (Element item : children(declared, "Item")) {
            items.put(
                    item.getAttribute("name"),
                    Integer.parseInt(item.getAttribute("value").strip()));
        }
        DeclaredVariable.Type type =
                DeclaredVariable.Type.valueOf(own.getTagName().toUpperCase(Locale.ROOT));
        return new DeclaredVariable(
                scalar.getAttribute("name"),
                Long.parseLong(scalar.getAttribute("valueReference").strip()),
                type,
                scalar.hasAttribute("causality") ? scalar.getAttribute("causality") : "local",
                scalar.getAttribute("variability"),
                scalar.getAttribute("initial"),
                attribute.apply("unit"),
                type == DeclaredVariable.Type.REAL ? number(attribute.apply("start"), Double.NaN) : Double.NaN,
                number(attribute.apply("min"), Double.NEGATIVE_INFINITY),
                number(attribute.apply("max"), Double.POSITIVE_INFINITY),
                items);
    }

    private Element typeOf(Element holder) {
        return TYPES.stream()
                .flatMap(type -> children(holder, type).stream())
                .findFirst()
                .orElseThrow(() -> malformed("'" + holder.getAttribute("name") + "' has no type"));
    }

    private static Map<String, FmuUnit> units(Element root) {
        Map<String, FmuUnit> units = new HashMap<>();
        for (Element unit : children(root, "UnitDefinitions", "Unit")) {
            for (Element base : children(unit, "BaseUnit")) {
                String exponents = SI.stream()
                        .filter(si -> number(base.getAttribute(si), 0) != 0)
                        .map(si -> si + (int) number(base.getAttribute(si), 0))
                        .collect(Collectors.joining(" "));
                double factor = number(base.getAttribute("factor"), 1);
                if (number(base.getAttribute("offset"), 0) == 0 && factor > 0) {
                    FmuUnit.ofSi(exponents, factor).ifPresent(known -> units.put(unit.getAttribute("name"), known));
                }
            }
        }
        return units;
    }

    /** XML writes infinity as INF. */
    private static double number(String text, double otherwise) {
        return text.isBlank() ? otherwise : Double.parseDouble(text.replaceAll("(?i)inf(inity)?", "Infinity"));
    }

    private static List<Element> children(Element parent, String list, String tag) {
        return children(parent, list).stream()
                .flatMap(element -> children(element, tag).stream())
                .toList();
    }

    private static List<Element> children(Element parent, String tag) {
        List<Element> found = new ArrayList<>();
        Stream.iterate(parent.getFirstChild(), child -> child != null, Node::getNextSibling)
                .filter(child -> child instanceof Element && child.getNodeName().equals(tag))
                .forEach(child -> found.add((Element) child));
        return found;
    }

    private BadInputException malformed(String clause) {
        return refusal(
                "Its " + FmuFile.DESCRIPTION + " cannot be read: " + clause + (clause.endsWith(".") ? "" : "."),
                FmuFile.EXPORT_AGAIN);
    }

    private BadInputException refusal(String cause, String remedy) {
        return new BadInputException(new Problem(file.toString(), 0, cause, remedy));
    }
}
