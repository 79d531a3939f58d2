package dev.triptych.original.jaxrs;

import com.fasterxml.jackson.jakarta.rs.json.JacksonJsonProvider;
import dev.triptych.original.cxf.CxfRuntime;
import jakarta.ws.rs.ClientErrorException;
import jakarta.ws.rs.NotFoundException;
import java.util.List;
import java.util.Map;
import org.apache.cxf.interceptor.OneWayProcessorInterceptor;
import org.apache.cxf.jaxrs.JAXRSServerFactoryBean;
import org.apache.cxf.transport.http.HTTPTransportFactory;

/** What all JAX-RS servers here have in common. */
final class JaxRsServers {
    private JaxRsServers() {}

    static JAXRSServerFactoryBean factory(CxfRuntime cxf, String address, List<Object> providers) {
        JAXRSServerFactoryBean factory = new JAXRSServerFactoryBean();
        factory.setBus(cxf.bus());
        factory.setAddress(address.isEmpty() ? "/" : address);
        // With a registry of its own, the server may share its address with a JAX-WS one.
        factory.setDestinationFactory(new HTTPTransportFactory());
        factory.setProviders(providers);
        if (providers.stream().noneMatch(JacksonJsonProvider.class::isInstance)) {
            factory.setProvider(new DefaultJsonProvider());
        }
        Map<String, Object> properties = factory.getProperties(true);
        // Any client can ask for a one-way call by a header, and must not escape the limits on running calls by that.
        properties.put(OneWayProcessorInterceptor.USE_ORIGINAL_THREAD, true);
        // The call log has these already.
        properties.put(NotFoundException.class.getName() + ".log.level", "FINE");
        properties.put(ClientErrorException.class.getName() + ".log.level", "FINE");
        return factory;
    }
}
