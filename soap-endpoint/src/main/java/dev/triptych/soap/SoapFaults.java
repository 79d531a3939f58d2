package dev.triptych.soap;

import dev.triptych.api.ServiceException;
import dev.triptych.call.RequestRefusedException;
import dev.triptych.catalog.PortableText;
import dev.triptych.http.HttpStatusException;
import javax.xml.namespace.QName;
import org.apache.cxf.binding.soap.SoapFault;
import org.apache.cxf.binding.soap.SoapVersion;
import org.w3c.dom.Element;

/** Turns failures into CXF's faults. */
final class SoapFaults {
    /** The namespace of the detail. It has no version, so it can be no service's. */
    static final String NAMESPACE = "urn:triptych:fault";

    static final String ELEMENT = "error";

    /** In SOAP 1.2 as well: its binding asks for 400 if the sender is at fault, but then CXF clients lose the fault. */
    private static final int STATUS = 500;

    private static final int LONGEST_REASON = 1000;

    private SoapFaults() {}

    static SoapFault of(ServiceException failure, SoapVersion version) {
        if (failure instanceof HttpStatusException rejection) {
            return of(failure, version, rejection.status());
        }
        return of(
                failure,
                version,
                failure instanceof RequestRefusedException ? failure.code().status() : STATUS);
    }

    static SoapFault of(ServiceException failure, SoapVersion version, int status) {
        QName party = failure.code().status() < 500 ? version.getSender() : version.getReceiver();
        SoapFault fault = fault(failure.getMessage(), party, status);
        Element error = ErrorDetail.of(failure);
        Element detail = error.getOwnerDocument().createElement("detail");
        detail.appendChild(error);
        fault.setDetail(detail);
        return fault;
    }

    /** A fault that SOAP itself defines. It has no detail, which is only for faults of the body. */
    static SoapFault ofEnvelope(SoapFault fault) {
        String reason = fault.getReason();
        return fault(reason.substring(0, Math.min(reason.length(), LONGEST_REASON)), fault.getFaultCode(), STATUS);
    }

    private static SoapFault fault(String reason, QName code, int status) {
        SoapFault fault = new SoapFault(PortableText.repaired(reason), code);
        fault.setStatusCode(status);
        return fault;
    }
}
