package legacy.providers;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.cxf.interceptor.Fault;
import org.apache.cxf.message.Message;
import org.apache.cxf.phase.AbstractPhaseInterceptor;
import org.apache.cxf.phase.Phase;
import org.apache.cxf.security.SecurityContext;

/** Providers that are written for CXF. */
public class Interceptors {
    public static class NoDeleting extends AbstractPhaseInterceptor<Message> {
        public NoDeleting() {
            super(Phase.PRE_INVOKE);
        }

        public void handleMessage(Message message) {
            String operation = message.getExchange().getBindingOperationInfo().getName().getLocalPart();
            message.getExchange().put("audit", message.get(SecurityContext.class).getUserPrincipal() + " " + operation);
            if (operation.startsWith("delete")) {
                throw new Fault(new SecurityException("No deleting"), Fault.FAULT_CODE_CLIENT);
            }
        }
    }

    public static class Audit extends AbstractPhaseInterceptor<Message> {
        public Audit() {
            super(Phase.SETUP);
        }

        public void handleMessage(Message message) {
            Map<String, List<String>> headers = new TreeMap<>();
            headers.put("X-Audit", List.of(String.valueOf(message.getExchange().get("audit"))));
            message.put(Message.PROTOCOL_HEADERS, headers);
        }
    }
}
