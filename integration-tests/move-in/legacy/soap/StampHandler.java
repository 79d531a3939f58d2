package legacy.soap;

import jakarta.xml.soap.SOAPBody;
import jakarta.xml.soap.SOAPEnvelope;
import jakarta.xml.soap.SOAPException;
import jakarta.xml.soap.SOAPHeader;
import jakarta.xml.ws.ProtocolException;
import jakarta.xml.ws.handler.MessageContext;
import jakarta.xml.ws.handler.soap.SOAPHandler;
import jakarta.xml.ws.handler.soap.SOAPMessageContext;
import java.util.Set;
import javax.xml.namespace.QName;

/** Stamps each reply. Its header Order makes it refuse a call, or turn it into closeBooks. */
public class StampHandler implements SOAPHandler<SOAPMessageContext> {
    private static final QName ORDER = new QName("urn:legacy:ledger", "Order");

    public Set<QName> getHeaders() {
        return Set.of(ORDER);
    }

    public boolean handleMessage(SOAPMessageContext context) {
        try {
            SOAPEnvelope envelope = context.getMessage().getSOAPPart().getEnvelope();
            SOAPHeader header = envelope.getHeader() == null ? envelope.addHeader() : envelope.getHeader();
            if ((Boolean) context.get(MessageContext.MESSAGE_OUTBOUND_PROPERTY)) {
                header.addHeaderElement(new QName("urn:legacy:ledger", "Stamp", "l")).setTextContent("stamped");
            } else if (header.getTextContent().equals("refuse")) {
                throw new ProtocolException("The handler refuses");
            } else if (header.getTextContent().equals("close")) {
                SOAPBody body = envelope.getBody();
                body.removeContents();
                body.addBodyElement(new QName("urn:legacy:ledger", "closeBooks", "l"));
            }
            return true;
        } catch (SOAPException failure) {
            throw new IllegalStateException(failure);
        }
    }

    public boolean handleFault(SOAPMessageContext context) {
        return true;
    }

    public void close(MessageContext context) {}
}
