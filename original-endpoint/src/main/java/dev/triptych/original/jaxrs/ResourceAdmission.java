package dev.triptych.original.jaxrs;

import dev.triptych.api.ServiceException;
import dev.triptych.original.admission.OriginalCall;
import dev.triptych.original.cxf.CxfRuntime;
import jakarta.annotation.Priority;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.core.MultivaluedMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.cxf.jaxrs.JAXRSInvoker;
import org.apache.cxf.jaxrs.impl.MetadataMap;
import org.apache.cxf.jaxrs.model.ClassResourceInfo;
import org.apache.cxf.jaxrs.model.OperationResourceInfo;
import org.apache.cxf.jaxrs.utils.HttpUtils;
import org.apache.cxf.jaxrs.utils.JAXRSUtils;
import org.apache.cxf.message.Exchange;
import org.apache.cxf.message.Message;
import org.apache.cxf.phase.AbstractPhaseInterceptor;
import org.apache.cxf.phase.Phase;

/** Admits a JAX-RS call, at each point where CXF is about to run more of the service's code. */
final class ResourceAdmission {
    private ResourceAdmission() {}

    private static void admitMatched(Message message) {
        OperationResourceInfo matched = message.getExchange().get(OperationResourceInfo.class);
        CxfRuntime.check(message, OriginalCall.class, call -> admit(call, matched));
    }

    private static void admit(OriginalCall call, OperationResourceInfo matched) {
        Class<?> owner = matched.getClassResourceInfo().getServiceClass();
        if (matched.isSubResourceLocator()) {
            call.admitLocator(owner, matched.getMethodToInvoke());
        } else {
            call.admit(owner, matched.getMethodToInvoke());
        }
    }

    /** Comes before interceptors and pre-matching filters, which may still change where the request goes. */
    static final class BeforeMatching extends AbstractPhaseInterceptor<Message> {
        BeforeMatching() {
            super(Phase.RECEIVE);
        }

        @Override
        public void handleMessage(Message message) {
            CxfRuntime.check(message, OriginalCall.class, call -> {
                try {
                    call.screen();
                } catch (ServiceException refusal) {
                    // So that the log and the metrics name the operation that was refused, if there is one.
                    target(message).ifPresent(target -> admit(call, target));
                    throw refusal;
                }
            });
        }

        private static Optional<OperationResourceInfo> target(Message message) {
            Map<ClassResourceInfo, MultivaluedMap<String, String>> resources = JAXRSUtils.selectResourceClass(
                    JAXRSUtils.getRootResources(message), HttpUtils.getPathToMatch(message, true), message);
            if (resources == null) {
                return Optional.empty();
            }
            try {
                String method = (String) message.get(Message.HTTP_REQUEST_METHOD);
                return Optional.ofNullable(JAXRSUtils.findTargetMethod(
                        resources, message, method, new MetadataMap<>(), "*/*", List.of(JAXRSUtils.ALL_TYPES)));
            } catch (WebApplicationException noMethod) {
                return Optional.empty();
            }
        }
    }

    /** Comes before the service's other filters, and before the parameters are read. CXF skips it for a locator. */
    @Priority(Integer.MIN_VALUE)
    static final class BeforeFilters implements ContainerRequestFilter {
        @Override
        public void filter(ContainerRequestContext request) {
            admitMatched(JAXRSUtils.getCurrentMessage());
        }
    }

    /** Every method and locator is called through this, and every resource object is made by it. */
    static final class BeforeInvoking extends JAXRSInvoker {
        @Override
        public Object getServiceObject(Exchange exchange) {
            admitMatched(exchange.getInMessage());
            return super.getServiceObject(exchange);
        }

        @Override
        public Object invoke(Exchange exchange, Object arguments, Object resource) {
            admitMatched(exchange.getInMessage());
            return super.invoke(exchange, arguments, resource);
        }
    }
}
