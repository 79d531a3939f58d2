package dev.triptych.conformance.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Attr;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The tool's own handling of XML, so that it shares no fault with the gateway's. */
public final class XmlFiles {
    public static final String WSDL = "http://schemas.xmlsoap.org/wsdl/";

    private XmlFiles() {}

    public static Element parse(byte[] xml) throws SAXException {
        try {
            return builder().parse(new ByteArrayInputStream(xml)).getDocumentElement();
        } catch (IOException undecodable) {
            throw new SAXException(undecodable);
        }
    }

    public static Element parse(String xml) {
        try {
            return parse(xml.getBytes(UTF_8));
        } catch (SAXException malformed) {
            throw new IllegalArgumentException(malformed);
        }
    }

    public static Element read(Path file) {
        try {
            return parse(Files.readAllBytes(file));
        } catch (IOException | SAXException unreadable) {
            throw new IllegalArgumentException("Cannot read " + file + ": " + unreadable, unreadable);
        }
    }

    public static Document newDocument() {
        return builder().newDocument();
    }

    public static byte[] serialize(Node node) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            TransformerFactory.newDefaultInstance()
                    .newTransformer()
                    .transform(new DOMSource(node), new StreamResult(out));
        } catch (TransformerException impossible) {
            throw new IllegalStateException(impossible);
        }
        return out.toByteArray();
    }

    public static List<Element> children(Element parent) {
        List<Element> children = new ArrayList<>();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                children.add(child);
            }
        }
        return children;
    }

    public static List<Element> children(Element parent, String localName) {
        return children(parent).stream()
                .filter(child -> child.getLocalName().equals(localName))
                .toList();
    }

    public static Optional<Element> child(Element parent, String localName) {
        return children(parent, localName).stream().findFirst();
    }

    public static List<Element> descendants(Element root, String namespace, String localName) {
        NodeList found = root.getElementsByTagNameNS(namespace, localName);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> (Element) found.item(i))
                .toList();
    }

    public static List<Attr> attributes(Element element) {
        NamedNodeMap all = element.getAttributes();
        return IntStream.range(0, all.getLength())
                .mapToObj(i -> (Attr) all.item(i))
                .toList();
    }

    public static QName nameOf(Node node) {
        return new QName(node.getNamespaceURI(), node.getLocalName());
    }

    /** The name that an attribute holds. */
    public static QName resolve(Element element, String attribute) {
        String text = element.getAttribute(attribute).strip();
        int colon = text.indexOf(':');
        return new QName(
                element.lookupNamespaceURI(colon < 0 ? null : text.substring(0, colon)), text.substring(colon + 1));
    }

    /** Declares on one element each prefix that is in scope at another. */
    public static void copyNamespaces(Element from, Element to) {
        for (Node node = from; node instanceof Element scope; node = node.getParentNode()) {
            attributes(scope).stream()
                    .filter(attribute -> XMLConstants.XMLNS_ATTRIBUTE_NS_URI.equals(attribute.getNamespaceURI()))
                    .filter(attribute -> !to.hasAttribute(attribute.getName()))
                    .forEach(attribute ->
                            to.setAttributeNS(attribute.getNamespaceURI(), attribute.getName(), attribute.getValue()));
        }
    }

    private static DocumentBuilder builder() {
        try {
            DocumentBuilder builder =
                    DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder();
            // No DTD or entity is fetched.
            builder.setEntityResolver((publicId, systemId) -> new InputSource(new StringReader("")));
            builder.setErrorHandler(new DefaultHandler());
            return builder;
        } catch (ParserConfigurationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
