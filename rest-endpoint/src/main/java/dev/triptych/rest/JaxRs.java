package dev.triptych.rest;

import static java.util.Objects.requireNonNull;

import dev.triptych.catalog.Callee;
import jakarta.ws.rs.core.MultivaluedMap;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.apache.cxf.Bus;
import org.apache.cxf.BusFactory;
import org.apache.cxf.bus.extension.ExtensionManagerBus;
import org.apache.cxf.endpoint.Endpoint;
import org.apache.cxf.endpoint.EndpointException;
import org.apache.cxf.endpoint.EndpointImpl;
import org.apache.cxf.jaxrs.JAXRSServiceImpl;
import org.apache.cxf.jaxrs.ext.DefaultMethod;
import org.apache.cxf.jaxrs.interceptor.JAXRSInInterceptor;
import org.apache.cxf.jaxrs.model.ClassResourceInfo;
import org.apache.cxf.jaxrs.model.MethodDispatcher;
import org.apache.cxf.jaxrs.model.OperationResourceInfo;
import org.apache.cxf.jaxrs.model.URITemplate;
import org.apache.cxf.jaxrs.provider.ServerProviderFactory;
import org.apache.cxf.message.Exchange;
import org.apache.cxf.message.ExchangeImpl;
import org.apache.cxf.message.Message;
import org.apache.cxf.message.MessageImpl;
import org.apache.cxf.service.Service;
import org.apache.cxf.service.model.EndpointInfo;
import org.jspecify.annotations.Nullable;

/**
 * CXF's JAX-RS runtime, given resources that are made at run time. It picks the most specific template that answers a
 * method, and extracts its variables. Entities pass it by, since the pipeline binds and the catalog's codecs write.
 */
final class JaxRs {
    private static final Map<String, List<String>> NO_HEADERS = Map.of();

    private static final String QUIET = "jakarta.ws.rs.ClientErrorException.log.level";

    private final JAXRSInInterceptor dispatcher = new JAXRSInInterceptor();
    private final Bus bus;
    private final Endpoint endpoint;

    /** One resource method: a verb and a URI template, and what they stand for. */
    record Target(String verb, String template, Callee callee) {}

    /** The target that was picked, and its template's variables, still percent-encoded. */
    record Selection(Callee callee, List<String> variables) {}

    /** CXF wants a Java method behind each route. Every route has this one. */
    public static final class Resource {
        @DefaultMethod
        public void call() {}
    }

    private static final class Operation extends OperationResourceInfo {
        private final Callee callee;

        Operation(Method method, ClassResourceInfo resource, Target target) {
            super(
                    method,
                    resource,
                    URITemplate.createTemplate(target.template()),
                    target.verb(),
                    null,
                    null,
                    List.of(),
                    false);
            this.callee = target.callee();
        }
    }

    JaxRs() {
        Bus before = BusFactory.getThreadDefaultBus(false);
        bus = new ExtensionManagerBus();

        bus.setProperty("skip.default.json.provider.registration", true);
        try {
            endpoint = new EndpointImpl(bus, new JAXRSServiceImpl(List.of()), new EndpointInfo());
        } catch (EndpointException impossible) {
            throw new IllegalStateException(impossible);
        }
        endpoint.put(ServerProviderFactory.class.getName(), ServerProviderFactory.createInstance(bus));
        BusFactory.setThreadDefaultBus(before);
    }

    /** A JAX-RS application with these resource methods. */
    Service application(List<Target> targets) {
        ClassResourceInfo resource = new ClassResourceInfo(Resource.class, Resource.class, true, true, true, bus);
        resource.setURITemplate(URITemplate.createTemplate("/"));
        MethodDispatcher methods = new MethodDispatcher();
        Method call = Resource.class.getDeclaredMethods()[0];
        targets.forEach(target -> methods.bind(new Operation(call, resource, target), call));
        resource.setMethodDispatcher(methods);
        return new JAXRSServiceImpl(List.of(resource));
    }

    /** Returns null if no resource method answers. */
    @Nullable
    Selection select(Service application, String method, String path) {
        Message message = new MessageImpl();
        Exchange exchange = new ExchangeImpl();
        exchange.setInMessage(message);
        exchange.put(Bus.class, bus);
        exchange.put(Endpoint.class, endpoint);
        exchange.put(Service.class, application);
        message.put(Message.HTTP_REQUEST_METHOD, method);
        message.put(Message.PROTOCOL_HEADERS, NO_HEADERS);
        message.put(Message.ACCEPT_CONTENT_TYPE, "*/*");
        message.put("path_to_match_slash", path.isEmpty() ? "/" : path);
        // A request that matches nothing is the caller's affair, and is logged with every other call.
        message.put(QUIET, Level.FINE);
        dispatcher.handleMessage(message);
        if (!(exchange.get(OperationResourceInfo.class) instanceof Operation operation)) {
            return null;
        }
        MultivaluedMap<?, ?> values =
                (MultivaluedMap<?, ?>) requireNonNull(message.get(URITemplate.TEMPLATE_PARAMETERS));
        List<String> variables = new ArrayList<>();
        for (String name : operation.getURITemplate().getVariables()) {
            variables.add((String) requireNonNull(values.get(name)).get(0));
        }
        return new Selection(operation.callee, variables);
    }
}
