package org.feedcap.fmu.internal.archive;

import java.io.ByteArrayOutputStream;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.feedcap.input.internal.NumberText;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** An element of an XML or HTML document in the making. The JDK does the escaping. */
final class XmlElement {
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]");

    private final Element element;

    private XmlElement(Element element) {
        this.element = element;
    }

    static XmlElement root(String name) {
        try {
            Document document = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument();
            document.setXmlStandalone(true);
            return new XmlElement((Element) document.appendChild(document.createElement(name)));
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Replaces the characters that XML forbids, or that it would not give back as they were. */
    static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll("_");
    }

    /** Appends a child and returns it. */
    XmlElement add(String name) {
        return new XmlElement(
                (Element) element.appendChild(element.getOwnerDocument().createElement(name)));
    }

    XmlElement with(String attribute, Object value) {
        element.setAttribute(
                attribute, value instanceof Double number ? NumberText.plain(number) : printable(value.toString()));
        return this;
    }

    XmlElement text(String text) {
        element.setTextContent(printable(text));
        return this;
    }

    /** The whole document in UTF-8, as HTML if that is its root. */
    byte[] toBytes() {
        try {
            Transformer transformer = TransformerFactory.newDefaultInstance().newTransformer();
            transformer.setOutputProperty(OutputKeys.INDENT, "yes");
            if (element.getOwnerDocument().getDocumentElement().getTagName().equals("html")) {
                transformer.setOutputProperty(OutputKeys.METHOD, "html");
                transformer.setOutputProperty(OutputKeys.DOCTYPE_SYSTEM, "about:legacy-compat");
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            transformer.transform(new DOMSource(element.getOwnerDocument()), new StreamResult(bytes));
            return bytes.toByteArray();
        } catch (TransformerException e) {
            throw new IllegalStateException(e);
        }
    }
}
