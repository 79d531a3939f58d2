package dev.triptych.conformance.wsdl;

import static dev.triptych.conformance.harness.XmlFiles.children;
import static dev.triptych.conformance.harness.XmlFiles.descendants;
import static java.util.stream.Collectors.joining;

import dev.triptych.conformance.harness.XmlFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.w3c.dom.Element;

/**
 * Lays a contract's schemas out as files that Xerces can load without fetching anything. SOAP's encoding becomes its
 * literal equivalent, and wildcards become lax, since generated content has no declarations.
 */
final class SchemaFolder {
    static final String XSD = XMLConstants.W3C_XML_SCHEMA_NS_URI;

    private static final String ENCODING = "http://schemas.xmlsoap.org/soap/encoding/";
    private static final String XMIME = "http://www.w3.org/2005/05/xmlmime";
    private static final String OPEN =
            "<xs:sequence><xs:any processContents='lax' minOccurs='0' maxOccurs='unbounded'/></xs:sequence>"
                    + "<xs:anyAttribute processContents='skip'/>";
    private static final List<String> ENCODED_SCALARS = List.of(
            "string",
            "boolean",
            "int",
            "long",
            "short",
            "byte",
            "float",
            "double",
            "decimal",
            "integer",
            "dateTime",
            "date",
            "base64Binary");

    private final Map<String, List<Element>> byNamespace = new LinkedHashMap<>();
    private final Set<String> seen = new HashSet<>();

    static Element schema(String namespace, String content) {
        return XmlFiles.parse(
                "<xs:schema xmlns:xs='" + XSD + "' targetNamespace='" + namespace + "'>" + content + "</xs:schema>");
    }

    void addFile(Path file, String includer) {
        if (seen.add(file.normalize() + " " + includer)) {
            Element root = XmlFiles.read(file);
            boolean ownsNamespace = root.hasAttribute("targetNamespace");
            if (root.getLocalName().equals("schema")
                    && (!ownsNamespace || seen.add(file.normalize().toString()))) {
                add(root, file, includer);
            }
        }
    }

    void add(Element schema, Path file, String includer) {
        String namespace = schema.hasAttribute("targetNamespace") ? schema.getAttribute("targetNamespace") : includer;
        XmlFiles.copyNamespaces(schema, schema);
        byNamespace.computeIfAbsent(namespace, any -> new ArrayList<>()).add(schema);
        follow(schema, file, namespace);
    }

    void follow(Element parent, Path file, String namespace) {
        for (Element link : children(parent)) {
            String location = link.getAttribute("schemaLocation");
            if (link.getLocalName().equals("redefine")) {
                link.setAttribute(
                        "schemaLocation", file.resolveSibling(location).toUri().toString());
            } else if (link.getLocalName().matches("import|include")) {
                parent.removeChild(link);
                if (!location.isEmpty() && !location.matches("(?i)https?:.*|#.*")) {
                    addFile(file.resolveSibling(location), link.getLocalName().equals("include") ? namespace : "");
                }
            }
        }
    }

    /** Writes them with one more, and returns the file from which all are reached. */
    Path write(Path folder, Element extra) throws IOException {
        addStandardSchemas();
        byNamespace.put(extra.getAttribute("targetNamespace"), List.of(extra));
        List<String> namespaces = List.copyOf(byNamespace.keySet());
        for (int n = 0; n < namespaces.size(); n++) {
            String namespace = namespaces.get(n);
            Element whole = schema("urn:x", "");
            whole.setAttribute("targetNamespace", namespace);
            if (namespace.isEmpty()) {
                whole.removeAttribute("targetNamespace");
            }
            int piece = 0;
            for (Element schema : byNamespace.getOrDefault(namespace, List.of())) {
                makeLiteral(schema);
                importAll(schema, namespace, namespaces);
                String name = n + "-" + piece++ + ".xsd";
                Files.write(folder.resolve(name), XmlFiles.serialize(schema));
                append(whole, "include").setAttribute("schemaLocation", name);
            }
            Files.write(folder.resolve(n + ".xsd"), XmlFiles.serialize(whole));
        }
        return folder.resolve((namespaces.size() - 1) + ".xsd");
    }

    private void addStandardSchemas() {
        String scalars = ENCODED_SCALARS.stream()
                .map(name ->
                        "<xs:simpleType name='" + name + "'><xs:restriction base='xs:" + name + "'/></xs:simpleType>")
                .collect(joining());
        byNamespace.remove(XSD);
        byNamespace.put(
                ENCODING,
                List.of(schema(
                        ENCODING,
                        scalars
                                + "<xs:simpleType name='base64'><xs:restriction base='xs:base64Binary'/></xs:simpleType>"
                                + "<xs:complexType name='Array'>" + OPEN
                                + "</xs:complexType><xs:complexType name='Struct'>" + OPEN + "</xs:complexType>")));
        byNamespace.putIfAbsent(
                XMLConstants.XML_NS_URI,
                List.of(
                        schema(
                                XMLConstants.XML_NS_URI,
                                "<xs:attribute name='lang' type='xs:language'/><xs:attribute name='base'/><xs:attribute name='space'/><xs:attribute name='id'/>")));
        byNamespace.putIfAbsent(
                XMIME,
                List.of(
                        schema(
                                XMIME,
                                "<xs:attribute name='contentType'/><xs:complexType name='base64Binary'><xs:simpleContent><xs:extension base='xs:base64Binary'>"
                                        + "<xs:attribute name='contentType' form='qualified'/></xs:extension></xs:simpleContent></xs:complexType>")));
    }

    private static void importAll(Element schema, String own, List<String> namespaces) {
        for (int n = 0; n < namespaces.size(); n++) {
            if (!namespaces.get(n).equals(own)) {
                Element link = append(schema, "import");
                schema.insertBefore(link, schema.getFirstChild());
                link.setAttribute("schemaLocation", n + ".xsd");
                if (!namespaces.get(n).isEmpty()) {
                    link.setAttribute("namespace", namespaces.get(n));
                }
            }
        }
    }

    private static void makeLiteral(Element schema) {
        descendants(schema, XSD, "annotation")
                .forEach(annotation -> annotation.getParentNode().removeChild(annotation));
        for (Element element : descendants(schema, XSD, "element")) {
            if (XmlFiles.resolve(element, "ref").equals(new QName(XSD, "schema"))) {
                element.getParentNode().removeChild(element);
            }
        }
        descendants(schema, XSD, "any").forEach(any -> any.setAttribute("processContents", "lax"));
        descendants(schema, XSD, "anyAttribute").forEach(any -> any.setAttribute("processContents", "skip"));
        for (Element restriction : descendants(schema, XSD, "restriction")) {
            if (XmlFiles.resolve(restriction, "base").equals(new QName(ENCODING, "Array"))) {
                makeLiteralArray(restriction);
            }
        }
    }

    private static void makeLiteralArray(Element restriction) {
        Element type = (Element) restriction.getParentNode().getParentNode();
        Element item = descendants(restriction, XSD, "element").stream()
                .findFirst()
                .orElseGet(() -> {
                    Element unnamed = append(restriction, "element");
                    unnamed.setAttribute("name", "item");
                    unnamed.setAttribute("form", "unqualified");
                    return unnamed;
                });
        XmlFiles.copyNamespaces(item, item);
        for (Element attribute : children(restriction, "attribute")) {
            String arrayType = attribute.getAttributeNS(XmlFiles.WSDL, "arrayType");
            XmlFiles.copyNamespaces(attribute, item);
            if (arrayType.contains("][")) {
                item.setAttributeNS(XMLConstants.XMLNS_ATTRIBUTE_NS_URI, "xmlns:nested", ENCODING);
                item.setAttribute("type", "nested:Array");
            } else if (!arrayType.isEmpty()) {
                item.setAttribute("type", arrayType.replaceFirst("\\[.*", ""));
            }
        }
        Map.of("minOccurs", "0", "maxOccurs", "unbounded", "nillable", "true").forEach(item::setAttribute);
        type.removeChild(restriction.getParentNode());
        append(type, "sequence").appendChild(item);
        append(type, "anyAttribute").setAttribute("processContents", "skip");
    }

    static Element append(Element parent, String localName) {
        String prefix = parent.getPrefix() == null ? "" : parent.getPrefix() + ":";
        return (Element) parent.appendChild(parent.getOwnerDocument().createElementNS(XSD, prefix + localName));
    }
}
