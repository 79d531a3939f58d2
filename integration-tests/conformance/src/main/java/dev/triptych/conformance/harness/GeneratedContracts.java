package dev.triptych.conformance.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.ParseOptions;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import javax.xml.transform.Source;
import javax.xml.transform.dom.DOMSource;
import org.apache.xerces.jaxp.validation.XMLSchemaFactory;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;

/** Checks the contracts that the gateway itself publishes for a service. */
public final class GeneratedContracts {
    private static final Pattern REFERENCE = Pattern.compile("\"\\$ref\"\\s*:\\s*\"#([^\"]+)\"");

    private GeneratedContracts() {}

    public static void check(GatewayUnderTest gateway, ServiceReport report) {
        if (!gateway.service().operations().isEmpty()) {
            checkWsdl(gateway.get("/soap/" + GatewayUnderTest.SERVICE + "?wsdl"), report);
            checkOpenApi(gateway.get("/openapi.json"), report);
        }
    }

    /** Xerces must accept its schemas under full checking, and each part must name one of their elements. */
    private static void checkWsdl(String wsdl, ServiceReport report) {
        try {
            Element root = XmlFiles.parse(wsdl.getBytes(UTF_8));
            List<Element> schemas = XmlFiles.descendants(root, XMLConstants.W3C_XML_SCHEMA_NS_URI, "schema");
            new XMLSchemaFactory()
                    .newSchema(schemas.stream().map(DOMSource::new).toArray(Source[]::new));
            Set<QName> elements = schemas.stream()
                    .flatMap(schema -> XmlFiles.children(schema, "element").stream()
                            .map(element ->
                                    new QName(schema.getAttribute("targetNamespace"), element.getAttribute("name"))))
                    .collect(Collectors.toSet());
            XmlFiles.descendants(root, XmlFiles.WSDL, "part").stream()
                    .map(part -> XmlFiles.resolve(part, "element"))
                    .filter(element -> !elements.contains(element))
                    .forEach(element -> report.problem("the generated WSDL", "does not define " + element));
            Set<String> messages = new HashSet<>();
            XmlFiles.children(root, "message").stream()
                    .map(message -> message.getAttribute("name"))
                    .filter(name -> !messages.add(name))
                    .forEach(name -> report.problem("the generated WSDL", "has two messages named " + name));
        } catch (SAXException invalid) {
            report.problem("the generated WSDL", invalid.toString());
        }
    }

    private static void checkOpenApi(String document, ServiceReport report) {
        new OpenAPIV3Parser()
                .readContents(document, List.of(), new ParseOptions())
                .getMessages()
                .forEach(message -> report.problem("the generated OpenAPI", message));
        try {
            JsonNode root = GatewayUnderTest.JSON.readTree(document);
            REFERENCE
                    .matcher(document)
                    .results()
                    .map(reference -> reference.group(1))
                    .distinct()
                    .filter(pointer -> root.at(pointer).isMissingNode())
                    .forEach(pointer -> report.problem("the generated OpenAPI", "does not define " + pointer));
        } catch (IOException notJson) {
            report.problem("the generated OpenAPI", notJson.toString());
        }
    }
}
