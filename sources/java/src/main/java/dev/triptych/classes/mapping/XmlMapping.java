package dev.triptych.classes.mapping;

import dev.triptych.api.FieldError;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import jakarta.xml.bind.JAXB;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Source;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMResult;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** A DOM element or document, a {@code Source}, or what {@code @XmlAnyElement} holds, published as XML. */
record XmlMapping(Class<?> java) implements TypeMapping {
    private static final Set<Class<?>> HANDLED =
            Set.of(Element.class, Document.class, Node.class, Source.class, DOMSource.class, StreamSource.class);

    static boolean handles(Class<?> java) {
        return HANDLED.contains(java);
    }

    static boolean isXml(Object value) {
        return value instanceof Node || value instanceof Source;
    }

    @Override
    public Type type() {
        return ScalarType.XML;
    }

    @Override
    public Object toJava(Object value) {
        Document document = parse((String) value).orElseThrow();
        if (java == StreamSource.class) {
            return new StreamSource(new StringReader((String) value));
        }
        if (Source.class.isAssignableFrom(java)) {
            return new DOMSource(document);
        }
        return java == Document.class ? document : document.getDocumentElement();
    }

    @Override
    public void validate(Object value, String path, List<FieldError> errors) {
        if (parse((String) value).isEmpty()) {
            errors.add(new FieldError(path, "must be one XML element"));
        }
    }

    private static Optional<Document> parse(String xml) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder parser = factory.newDocumentBuilder();
            parser.setErrorHandler(new DefaultHandler());
            return Optional.of(parser.parse(new InputSource(new StringReader(xml))));
        } catch (SAXException notOneElement) {
            return Optional.empty();
        } catch (ParserConfigurationException | IOException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    @Override
    public Object toValue(Object object, int depth) {
        try {
            TransformerFactory factory = TransformerFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            Transformer copier = factory.newTransformer();
            copier.setOutputProperty(OutputKeys.METHOD, "xml");
            copier.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
            StringWriter text = new StringWriter();
            copier.transform(sourceOf(object), new StreamResult(text));
            return text.toString();
        } catch (TransformerException malformed) {
            throw new UnreturnableException("The result holds XML that cannot be written: " + malformed.getMessage());
        }
    }

    private static Source sourceOf(Object object) {
        if (object instanceof Source source) {
            return source;
        }
        if (object instanceof Node node) {
            return new DOMSource(node);
        }
        DOMResult marshalled = new DOMResult();
        JAXB.marshal(object, marshalled);
        return new DOMSource(marshalled.getNode());
    }
}
