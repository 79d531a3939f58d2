package dev.triptych.original.jaxws;

import dev.triptych.api.ServiceException;
import dev.triptych.call.CallContext;
import dev.triptych.wssecurity.SecurityHeader;
import java.util.Optional;
import java.util.Set;
import javax.xml.namespace.QName;
import org.apache.cxf.binding.soap.SoapHeader;
import org.apache.cxf.binding.soap.SoapMessage;
import org.apache.cxf.binding.soap.interceptor.AbstractSoapInterceptor;
import org.apache.cxf.phase.Phase;
import org.w3c.dom.Element;

/** Signs a caller in by a WS-Security UsernameToken, ahead of the service's own handlers. */
final class TokenSignIn {
    private static final AbstractSoapInterceptor UNDERSTOOD = new AbstractSoapInterceptor(Phase.PRE_INVOKE) {
        @Override
        public Set<QName> getUnderstoodHeaders() {
            return Set.of(SecurityHeader.NAME);
        }

        @Override
        public void handleMessage(SoapMessage message) {
            // Being in the chain is enough to satisfy CXF's check of mustUnderstand.
        }
    };

    private TokenSignIn() {}

    static boolean isOwn(Object interceptor) {
        return UNDERSTOOD.equals(interceptor);
    }

    /**
     * Offers the message's token as the call's credentials. A header that cannot be used, such as one with a password
     * digest, may be meant for one of the service's handlers. So it is left alone, and the caller stays as they were.
     *
     * @return why the header cannot be used; nothing if it can, or if there is none
     */
    static Optional<ServiceException> offer(SoapMessage message, CallContext context) {
        if (!(message.getHeader(SecurityHeader.NAME) instanceof SoapHeader header
                && header.getObject() instanceof Element element)) {
            return Optional.empty();
        }
        try {
            SecurityHeader security = new SecurityHeader(element);
            security.applyTo(context);
            security.requireUnderstood();
            message.getInterceptorChain().add(UNDERSTOOD);
            return Optional.empty();
        } catch (ServiceException unusable) {
            return Optional.of(unusable);
        }
    }
}
