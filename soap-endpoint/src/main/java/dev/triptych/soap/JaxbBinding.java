package dev.triptych.soap;

import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBException;
import org.apache.cxf.helpers.DOMUtils;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Binds one class to an element with JAXB. Making one is slow, so each is made when its class is first used. */
final class JaxbBinding<T> {

    private final JAXBContext context;

    JaxbBinding(Class<T> type) {

        try {
            this.context = JAXBContext.newInstance(type);
        } catch (JAXBException broken) {
            throw new IllegalStateException(broken);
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
