package dev.triptych.soap;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.PortableText;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.apache.cxf.binding.soap.SoapHeader;
import org.apache.cxf.binding.soap.SoapMessage;
import org.apache.cxf.binding.soap.interceptor.AbstractSoapInterceptor;
import org.apache.cxf.binding.soap.interceptor.MustUnderstandInterceptor;
import org.apache.cxf.helpers.DOMUtils;
import org.apache.cxf.phase.Phase;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/** The WS-Addressing headers of a request, in the standard's namespace or in that of the 2004 draft. */
record WsAddressing(
        String namespace, String action, @Nullable String messageId) {
    private static final String STANDARD = "http://www.w3.org/2005/08/addressing";
    private static final String DRAFT = "http://schemas.xmlsoap.org/ws/2004/08/addressing";
    private static final String DRAFT_ANONYMOUS = DRAFT + "/role/anonymous";
    private static final List<String> NAMESPACES = List.of(STANDARD, DRAFT);

    /** The addresses that mean "on this connection", or "nowhere". */
    private static final Set<String> NO_CALLBACK = Set.of(STANDARD + "/anonymous", STANDARD + "/none", DRAFT_ANONYMOUS);

    private static final Set<QName> UNDERSTOOD = NAMESPACES.stream()
            .flatMap(namespace -> Stream.of("Action", "To", "From", "MessageID", "ReplyTo", "FaultTo", "RelatesTo")
                    .map(name -> new QName(namespace, name)))
            .collect(Collectors.toUnmodifiableSet());

    /** The headers of the reply. */
    List<Element> answer(boolean fault) {
        boolean draft = namespace.equals(DRAFT);
        String faultAction = namespace + (draft ? "/fault" : "/soap/fault");
        List<Element> headers = new ArrayList<>();
        headers.add(element("Action", fault ? faultAction : action + "Response"));
        if (messageId != null) {
            headers.add(element("RelatesTo", messageId));
        }
        if (draft) {
            headers.add(element("To", DRAFT_ANONYMOUS));
        }
        return headers;
    }

    private Element element(String name, String text) {
        Element element = DOMUtils.createDocument().createElementNS(namespace, name);
        element.setTextContent(PortableText.repaired(text));
        return element;
    }

    /** Notes the headers in the conversation, early enough for a MustUnderstand fault to answer them too. */
    static final class Reader extends AbstractSoapInterceptor {
        Reader() {
            super(Phase.PRE_PROTOCOL);
            addBefore(MustUnderstandInterceptor.class.getName());
        }

        @Override
        public Set<QName> getUnderstoodHeaders() {
            return UNDERSTOOD;
        }

        @Override
        public void handleMessage(SoapMessage message) {
            if (message.hasHeaders()) {
                NAMESPACES.forEach(namespace -> read(message, namespace));
            }
        }

        private static void read(SoapMessage message, String namespace) {
            Element action = header(message, namespace, "Action");
            Element id = header(message, namespace, "MessageID");
            if (action != null) {
                message.get(SoapExchange.class)
                        .setAddressing(new WsAddressing(namespace, text(action), id == null ? null : text(id)));
            }
            for (String name : List.of("ReplyTo", "FaultTo")) {
                Element target = header(message, namespace, name);
                Element address = target == null ? null : DOMUtils.getFirstChildWithName(target, namespace, "Address");
                if (address != null && !NO_CALLBACK.contains(text(address))) {
                    throw new ServiceException(
                            ErrorCode.INVALID,
                            name
                                    + " must be the anonymous address: a reply goes back on the connection of its request");
                }
            }
        }

        private static @Nullable Element header(SoapMessage message, String namespace, String name) {
            SoapHeader header = HeaderBlocks.find(message, new QName(namespace, name));
            return header == null ? null : (Element) header.getObject();
        }

        private static String text(Element element) {
            return element.getTextContent().strip();
        }
    }
}
