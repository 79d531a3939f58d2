package legacy.providers;

import jakarta.ws.rs.container.*;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.WriterInterceptor;
import jakarta.ws.rs.ext.WriterInterceptorContext;
import jakarta.xml.soap.SOAPException;
import jakarta.xml.soap.SOAPHeader;
import jakarta.xml.soap.SOAPMessage;
import jakarta.xml.ws.ProtocolException;
import jakarta.xml.ws.handler.MessageContext;
import jakarta.xml.ws.handler.soap.SOAPHandler;
import jakarta.xml.ws.handler.soap.SOAPMessageContext;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Set;
import javax.xml.namespace.QName;

/** Providers that use the standard interfaces alone. */
public class Guards {
    public static class KeyFilter implements ContainerRequestFilter, ContainerResponseFilter {
        public void filter(ContainerRequestContext request) throws IOException {
            if (!"open".equals(request.getHeaderString("X-Key"))) {
                request.abortWith(Response.status(403).type("application/json").entity(Map.of("why", "no key")).build());
            } else if (request.getHeaderString("X-Body") != null) {
                request.setEntityStream(new ByteArrayInputStream(request.getHeaderString("X-Body").getBytes(StandardCharsets.UTF_8)));
            }
        }

        public void filter(ContainerRequestContext request, ContainerResponseContext response) {
            response.getHeaders().add("X-Audit", request.getSecurityContext().getUserPrincipal() + " " + request.getMethod()
                    + " " + request.getUriInfo().getPath() + " " + response.getStatus());
        }
    }

    public static class Masker implements WriterInterceptor {
        public void aroundWriteTo(WriterInterceptorContext context) throws IOException {
            OutputStream client = context.getOutputStream();
            ByteArrayOutputStream written = new ByteArrayOutputStream();
            context.setOutputStream(written);
            context.proceed();
            client.write(written.toString(StandardCharsets.UTF_8).replace("4111", "****").getBytes(StandardCharsets.UTF_8));
        }
    }

    public static class ByAnnotation implements DynamicFeature {
        public void configure(ResourceInfo resource, FeatureContext context) {
            if (resource.getResourceMethod().isAnnotationPresent(Deprecated.class)) {
                context.register(new KeyFilter());
            }
        }
    }

    public static class KeyHandler implements SOAPHandler<SOAPMessageContext> {
        private static final QName KEY = new QName("urn:guards", "Key");

        public Set<QName> getHeaders() {
            return Set.of(KEY);
        }

        public boolean handleMessage(SOAPMessageContext context) {
            if ((Boolean) context.get(MessageContext.MESSAGE_OUTBOUND_PROPERTY)) {
                return stamp(context, "reply");
            }
            if (!header(context.getMessage()).getChildElements(KEY).hasNext()) {
                throw new ProtocolException("No key");
            }
            return true;
        }

        public boolean handleFault(SOAPMessageContext context) {
            return stamp(context, "fault");
        }

        public void close(MessageContext context) {}

        private static boolean stamp(SOAPMessageContext context, String text) {
            try {
                header(context.getMessage()).addHeaderElement(new QName("urn:guards", "Seen")).setTextContent(text);
                return true;
            } catch (SOAPException failure) {
                throw new IllegalStateException(failure);
            }
        }

        private static SOAPHeader header(SOAPMessage message) {
            try {
                return message.getSOAPHeader() == null ? message.getSOAPPart().getEnvelope().addHeader() : message.getSOAPHeader();
            } catch (SOAPException failure) {
                throw new IllegalStateException(failure);
            }
        }
    }
}
