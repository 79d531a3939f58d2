package dev.triptych.soap;

import dev.triptych.api.FieldError;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.PortableText;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlRootElement;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.w3c.dom.Element;

/** The typed detail of a fault, as JAXB binds it. Every service declares this same one. */
@XmlRootElement(name = SoapFaults.ELEMENT, namespace = SoapFaults.NAMESPACE)
@XmlType(
        namespace = SoapFaults.NAMESPACE,
        propOrder = {"code", "message", "errors"})
final class ErrorDetail {
    private static final JaxbBinding<ErrorDetail> BINDING = new JaxbBinding<>(ErrorDetail.class);

    @XmlElement(namespace = SoapFaults.NAMESPACE)
    String code = "";

    @XmlElement(namespace = SoapFaults.NAMESPACE)
    String message = "";

    @XmlElement(namespace = SoapFaults.NAMESPACE)
    List<OfField> errors = new ArrayList<>();

    static Element of(ServiceException failure) {
        ErrorDetail detail = new ErrorDetail();
        detail.code = failure.code().wireName();
        detail.message = PortableText.repaired(failure.getMessage());
        for (FieldError error : failure.errors()) {
            OfField entry = new OfField();
            entry.field = PortableText.repaired(error.field());
            entry.message = PortableText.repaired(error.message());
            detail.errors.add(entry);
        }
        return BINDING.write(detail);
    }

    @XmlType(
            namespace = SoapFaults.NAMESPACE,
            propOrder = {"field", "message"})
    static final class OfField {
        @XmlElement(namespace = SoapFaults.NAMESPACE)
        String field = "";

        @XmlElement(namespace = SoapFaults.NAMESPACE)
        String message = "";
    }
}
