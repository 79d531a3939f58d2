package dev.triptych.soap;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.ServiceException;
import dev.triptych.call.Call;
import dev.triptych.call.Limits;
import dev.triptych.call.Pipeline;
import dev.triptych.call.Protocol;
import dev.triptych.catalog.Access;
import dev.triptych.catalog.Callee;
import dev.triptych.catalog.Catalog;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.Scalar;
import dev.triptych.catalog.Service;
import dev.triptych.catalog.Type;
import dev.triptych.codec.Annex;
import dev.triptych.codec.XmlDialect;
import dev.triptych.codec.XmlWriter;
import dev.triptych.http.Endpoint;
import dev.triptych.http.Rejection;
import dev.triptych.http.Reply;
import dev.triptych.http.ReplyBuffer;
import dev.triptych.http.Request;
import java.nio.ByteBuffer;
import java.util.IdentityHashMap;
import java.util.regex.Pattern;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.apache.cxf.binding.soap.SoapFault;
import org.jspecify.annotations.Nullable;

/** Serves each service at its own address: calls by POST, and the WSDL by GET. */
public final class SoapEndpoint implements Endpoint, AutoCloseable {
    private static final String METHODS = "GET, HEAD, OPTIONS, POST";
    private static final Pattern WSDL_QUERY = Pattern.compile("(?i)(?:^|&)(?:single)?wsdl(?:$|[=&])");

    private final Catalog catalog;
    private final Pipeline pipeline;
    private final Access contracts;
    private final IdentityHashMap<Service, WrapperNames> wrapperNames = new IdentityHashMap<>();
    private final WsdlShelf wsdls = new WsdlShelf();
    private volatile @Nullable Envelopes envelopes;

    /** Publishes the catalog, and shows its WSDLs to those whom {@code contracts} admits. */
    public SoapEndpoint(Catalog catalog, Pipeline pipeline, Access contracts) {
        this.catalog = catalog;
        this.pipeline = pipeline;
        this.contracts = contracts;
        catalog.services().forEach(service -> wrapperNames.put(service, new WrapperNames(service)));
    }

    @Override
    public Reply handle(Request request) {
        if (envelopes == null) {
            request.context().aboutToBlock();
        }
        Conversation conversation = new Conversation(request);
        try {
            Address address = Address.of(catalog, request);
            return switch (request.method()) {
                case "POST" -> call(address, conversation);
                case "GET", "HEAD" -> contract(address, request);
                case "OPTIONS" -> Reply.empty(204).with("Allow", METHODS);
                default -> throw Rejection.method("A SOAP call is a POST", METHODS);
            };
        } catch (SoapFault ofEnvelope) {
            return envelopes().fault(conversation, Faults.ofEnvelope(ofEnvelope));
        } catch (Address.Unknown nowhere) {
            return envelopes().fault(conversation, Faults.of(nowhere, conversation.version(), 404));
        } catch (RuntimeException failure) {
            return fault(conversation, request.context().publicFailure(failure));
        }
    }

    @Override
    public Reply refuse(Request request, ServiceException failure) {
        return fault(new Conversation(request), failure);
    }

    @Override
    public synchronized void close() {
        Envelopes started = envelopes;
        if (started != null) {
            started.close();
        }
    }

    private Reply call(Address address, Conversation conversation) {
        Request request = conversation.request();
        Limits limits = pipeline.limits();
        Payload payload = envelopes().read(conversation, limits);
        Callee callee = address.callee(payload.call());
        address.requireAgreement(callee, request.header("SOAPAction"));
        address.requireAgreement(callee, request.body().type().parameters().get("action"));
        address.requireAgreement(callee, conversation.action());
        Operation operation = callee.operation();
        Object result = pipeline.call(
                request.context(), new Call(callee, Protocol.SOAP, () -> payload.arguments(operation, limits), null));
        WrapperNames names = requireNonNull(wrapperNames.get(address.service()));
        QName wrapper = names.responseTo(payload.call());
        XmlWriter.Content body = payload.isEncoded()
                ? xml -> new EncodedWriter(xml, conversation.version()).response(wrapper, operation.result(), result)
                : xml -> literal(xml, wrapper, operation.result(), result);
        return envelopes().reply(conversation, body, new ReplyBuffer(limits.replyBytes(), request.context()));
    }

    private static void literal(XMLStreamWriter xml, QName wrapper, @Nullable Type type, @Nullable Object result)
            throws XMLStreamException {
        xml.writeStartElement(wrapper.getLocalPart());
        xml.writeDefaultNamespace(wrapper.getNamespaceURI());
        if (type != null) {
            if (!(type instanceof Scalar)) {
                XmlWriter.declareXsi(xml);
            }
            new XmlWriter(xml, XmlDialect.SCHEMA, Annex.NONE).field(WrapperNames.result(type), result);
        }
        xml.writeEndElement();
    }

    private Reply contract(Address address, Request request) {
        if (!WSDL_QUERY.matcher(request.query()).find()) {
            throw Rejection.method("A SOAP call is a POST. For the contract, add ?wsdl to this address", METHODS);
        }
        request.context().aboutToBlock();
        pipeline.require(request.context(), contracts, "The WSDL");
        Service service = address.service();
        ByteBuffer wsdl = wsdls.get(service, request.baseUrl() + Address.path(service), request.context());
        return new Reply(200, "text/xml; charset=utf-8", wsdl).with("Cache-Control", "no-cache");
    }

    private Reply fault(Conversation conversation, ServiceException failure) {
        Reply reply = envelopes().fault(conversation, Faults.of(failure, conversation.version()));
        return Rejection.withAllow(reply, failure);
    }

    /** CXF starts on the first request, so that a server whose clients speak no SOAP never pays for it. */
    private Envelopes envelopes() {
        Envelopes started = envelopes;
        return started != null ? started : start();
    }

    private synchronized Envelopes start() {
        if (envelopes == null) {
            envelopes = new Envelopes();
        }
        return envelopes;
    }
}
