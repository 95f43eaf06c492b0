package org.feedcap.fmu.internal.importer;

import static org.feedcap.fmu.internal.importer.XmlParts.children;
import static org.feedcap.fmu.internal.importer.XmlParts.listed;
import static org.feedcap.fmu.internal.importer.XmlParts.number;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads {@code modelDescription.xml}, and refuses the kinds of FMU that cannot stand for households. */
final class DescriptionReader {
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
        FmiVersion version = version(root);
        Element coSimulation = coSimulation(root);
        String once = coSimulation.getAttribute("canBeInstantiatedOnlyOncePerProcess");
        return new ModelDescription(
                version,
                root.getAttribute(version == FmiVersion.FMI_2 ? "guid" : "instantiationToken"),
                coSimulation.getAttribute("modelIdentifier"),
                List.of("true", "1").contains(once.strip()),
                stepS(root, coSimulation),
                listed(root, "LogCategories").stream()
                        .map(category -> category.getAttribute("name"))
                        .toList(),
                new VariableReader(version, this::malformed).read(root),
                units(root));
    }

    private FmiVersion version(Element root) {
        String version = root.getAttribute("fmiVersion").strip();
        if (!root.getTagName().equals("fmiModelDescription") || version.isEmpty()) {
            throw malformed("it does not begin with an fmiModelDescription that has an fmiVersion");
        }
        if (!version.matches("2\\..*|3\\.[\\d.]+")) {
            throw refusal("This FMU is FMI " + version + ", and FeedCap imports FMI 2 and 3.", FmuFile.EXPORT_AGAIN);
        }
        return version.startsWith("2") ? FmiVersion.FMI_2 : FmiVersion.FMI_3;
    }

    private Element coSimulation(Element root) {
        List<Element> found = children(root, "CoSimulation");
        if (found.isEmpty()) {
            throw children(root, "ModelExchange").isEmpty()
                    ? malformed("it has no CoSimulation element")
                    : refusal("This FMU is for model exchange only: it brings no solver.", FmuFile.EXPORT_AGAIN);
        }
        return found.get(0);
    }

    /** FeedCap's own FMUs only suggest a step. They give the in-process figures at the period's. */
    private static double stepS(Element root, Element coSimulation) {
        return Stream.concat(
                        children(root, "DefaultExperiment").stream().map(each -> each.getAttribute("stepSize")),
                        Stream.of(coSimulation.getAttribute("fixedInternalStepSize")))
                .mapToDouble(text -> number(text, 0))
                .filter(stepS ->
                        stepS > 0 && !root.getAttribute("generationTool").equals("FeedCap"))
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static Map<String, FmuUnit> units(Element root) {
        Map<String, FmuUnit> units = new HashMap<>();
        for (Element unit : listed(root, "UnitDefinitions")) {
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

    private BadInputException malformed(String clause) {
        return refusal(
                "Its " + FmuFile.DESCRIPTION + " cannot be read: " + clause + (clause.endsWith(".") ? "" : "."),
                FmuFile.EXPORT_AGAIN);
    }

    private BadInputException refusal(String cause, String remedy) {
        return new BadInputException(new Problem(file.toString(), 0, cause, remedy));
    }
}
