package org.feedcap.fmu.internal.importer;

import java.util.ArrayList;
import java.util.List;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Reads elements and numbers of a model description. */
final class XmlParts {
    private XmlParts() {}

    /** XML writes infinity as INF. */
    static double number(String text, double otherwise) {
        return text.isBlank()
                ? otherwise
                : Double.parseDouble(
                        text.replaceAll("(?i)inf(inity)?", "Infinity").replaceAll("(?i)nan", "NaN"));
    }

    static List<Element> children(Element parent) {
        List<Element> found = new ArrayList<>();
        for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element element) {
                found.add(element);
            }
        }
        return found;
    }

    static List<Element> children(Element parent, String tag) {
        return children(parent).stream()
                .filter(child -> child.getTagName().equals(tag))
                .toList();
    }

    /** All that stand in the parent's list of this name. */
    static List<Element> listed(Element parent, String list) {
        return children(parent, list).stream()
                .flatMap(element -> children(element).stream())
                .toList();
    }
}
