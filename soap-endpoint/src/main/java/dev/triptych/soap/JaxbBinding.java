package dev.triptych.soap;

import dev.triptych.http.MalformedBodyException;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBException;
import org.apache.cxf.helpers.DOMUtils;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Binds one class to an element with JAXB. Making one is slow, so each is made when its class is first used. */
final class JaxbBinding<T> {
    private final Class<T> type;
    private final JAXBContext context;

    JaxbBinding(Class<T> type) {
        this.type = type;
        try {
            this.context = JAXBContext.newInstance(type);
        } catch (JAXBException broken) {
            throw new IllegalStateException(broken);
        }
    }

    T read(Element element) {
        try {
            return context.createUnmarshaller().unmarshal(element, type).getValue();
        } catch (JAXBException | IllegalArgumentException unreadable) {
            throw new MalformedBodyException("The " + element.getLocalName() + " element does not follow its schema");
        }
    }

    Element write(T value) {
        try {
            Document document = DOMUtils.createDocument();
            context.createMarshaller().marshal(value, document);
            return document.getDocumentElement();
        } catch (JAXBException broken) {
            throw new IllegalStateException(broken);
        }
    }
}
