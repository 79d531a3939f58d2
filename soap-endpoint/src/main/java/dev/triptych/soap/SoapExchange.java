package dev.triptych.soap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.triptych.http.Request;
import dev.triptych.wssecurity.SecurityHeader;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import javax.xml.namespace.QName;
import org.apache.cxf.binding.soap.Soap11;
import org.apache.cxf.binding.soap.Soap12;
import org.apache.cxf.binding.soap.SoapVersion;
import org.apache.cxf.headers.Header;
import org.apache.cxf.helpers.DOMUtils;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/** What has been learnt of one request that its reply must respect, even if that reply is a fault. */
final class SoapExchange {
    /** The part of an unread body in which the envelope's namespace is looked for. */
    private static final int GLANCE = 2048;

    private final Request request;
    private @Nullable SoapVersion version;
    private @Nullable WsAddressing addressing;
    private boolean timestamped;

    SoapExchange(Request request) {
        this.request = request;
    }

    Request request() {
        return request;
    }

    /** The envelope's version; for one that was not read, the best guess. */
    SoapVersion version() {
        if (version != null) {
            return version;
        }
        byte[] bytes = request.body().bytes();
        // Without its zero bytes, ASCII in a wide encoding reads as ASCII.
        String start = new String(bytes, 0, Math.min(bytes.length, GLANCE), ISO_8859_1).replace("\0", "");
        boolean newer = start.contains(Soap12.SOAP_NAMESPACE)
                || (!start.contains(Soap11.SOAP_NAMESPACE)
                        && request.body().type().name().equals("application/soap+xml"));
        return newer ? Soap12.getInstance() : Soap11.getInstance();
    }

    void setVersion(SoapVersion version) {
        this.version = version;
    }

    void setAddressing(WsAddressing addressing) {
        this.addressing = addressing;
    }

    void setTimestamped() {
        timestamped = true;
    }

    /** The WS-Addressing action, if there is one. */
    @Nullable
    String action() {
        return addressing == null ? null : addressing.action();
    }

    List<Header> replyHeaders(boolean fault) {
        if (addressing == null && !timestamped) {
            return List.of();
        }
        List<Element> elements = new ArrayList<>(addressing == null ? List.of() : addressing.answer(fault));
        if (timestamped) {
            elements.add(SecurityHeader.forReply(DOMUtils.createDocument(), Instant.now()));
        }
        return elements.stream()
                .map(element -> new Header(new QName(element.getNamespaceURI(), element.getLocalName()), element))
                .toList();
    }
}
