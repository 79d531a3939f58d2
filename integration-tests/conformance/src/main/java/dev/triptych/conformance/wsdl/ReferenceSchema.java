package dev.triptych.conformance.wsdl;

import dev.triptych.conformance.harness.ScratchFolders;
import dev.triptych.conformance.harness.XmlFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import javax.xml.transform.dom.DOMSource;
import javax.xml.validation.Schema;
import javax.xml.validation.Validator;
import org.apache.xerces.jaxp.validation.XMLSchemaFactory;
import org.apache.xerces.jaxp.validation.XSGrammarPoolContainer;
import org.apache.xerces.xni.grammars.Grammar;
import org.apache.xerces.xni.grammars.XMLGrammarDescription;
import org.apache.xerces.xni.grammars.XSGrammar;
import org.apache.xerces.xs.XSElementDeclaration;
import org.apache.xerces.xs.XSModel;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** A contract's schemas in Xerces, with one more element for each list of parts, so that a message can be validated whole. */
final class ReferenceSchema {
    private static final String HOLDERS = "urn:conformance:holders";
    private static final String FEATURES = "http://apache.org/xml/features/validation/";

    private final Element holders = SchemaFolder.schema(HOLDERS, "");
    private final Map<List<Element>, String> names = new HashMap<>();
    private final Validator validator;
    private final XSModel model;

    ReferenceSchema(SchemaFolder schemas, List<ReferenceWsdl.Port> ports) {
        ports.stream().flatMap(port -> port.operations().stream()).forEach(operation -> {
            Stream.of(operation.input(), operation.output())
                    .filter(Objects::nonNull)
                    .forEach(body -> declare(body.parts(), body.encoded()));
            operation.headers().forEach(header -> declare(List.of(header), false));
            operation.faults().forEach(fault -> declare(List.of(fault), false));
        });
        Path folder = ScratchFolders.create();
        try {
            XMLSchemaFactory factory = new XMLSchemaFactory();
            // Vendors' schemas break rules that do not matter here, such as that of unique particle attribution.
            factory.setFeature(FEATURES + "schema-full-checking", false);
            factory.setErrorHandler(new DefaultHandler());
            Schema schema = factory.newSchema(schemas.write(folder, holders).toFile());
            validator = schema.newValidator();
            validator.setFeature(FEATURES + "id-idref-checking", false);
            validator.setFeature(FEATURES + "identity-constraint-checking", false);
            Grammar[] grammars = ((XSGrammarPoolContainer) schema)
                    .getGrammarPool()
                    .retrieveInitialGrammarSet(XMLGrammarDescription.XML_SCHEMA);
            XSGrammar[] all = Arrays.copyOf(grammars, grammars.length, XSGrammar[].class);
            model = all[0].toXSModel(all);
        } catch (IOException | SAXException failure) {
            throw new IllegalStateException("Xerces cannot load the schemas: " + failure, failure);
        } finally {
            ScratchFolders.delete(folder);
        }
    }

    XSModel model() {
        return model;
    }

    /** An element whose children are these parts. */
    XSElementDeclaration holderOf(List<Element> parts) {
        return model.getElementDeclaration(names.get(parts), HOLDERS);
    }

    /** Why these elements are not valid as these parts; nothing if they are. */
    Optional<String> validate(List<Element> parts, List<Element> elements) {
        Document document = XmlFiles.newDocument();
        Node holder = document.appendChild(document.createElementNS(HOLDERS, "holder:" + names.get(parts)));
        for (Element element : elements) {
            XmlFiles.copyNamespaces(element, (Element) holder.appendChild(document.importNode(element, true)));
        }
        try {
            validator.validate(new DOMSource(document));
            return Optional.empty();
        } catch (SAXException | IOException invalid) {
            return Optional.of(String.valueOf(invalid.getMessage()));
        }
    }

    private void declare(List<Element> parts, boolean nillable) {
        if (names.putIfAbsent(parts, "parts" + names.size()) != null) {
            return;
        }
        Element holder = SchemaFolder.append(holders, "element");
        holder.setAttribute("name", names.get(parts));
        Element sequence = SchemaFolder.append(SchemaFolder.append(holder, "complexType"), "sequence");
        for (Element part : parts) {
            Element child = SchemaFolder.append(sequence, "element");
            boolean isElement = part.hasAttribute("element");
            QName target = XmlFiles.resolve(part, isElement ? "element" : "type");
            String prefix = "";
            if (!target.getNamespaceURI().isEmpty()) {
                child.setAttributeNS(XMLConstants.XMLNS_ATTRIBUTE_NS_URI, "xmlns:p", target.getNamespaceURI());
                prefix = "p:";
            }
            child.setAttribute(isElement ? "ref" : "type", prefix + target.getLocalPart());
            if (!isElement) {
                child.setAttribute("name", part.getAttribute("name"));
                child.setAttribute("nillable", String.valueOf(nillable));
            }
        }
    }
}
