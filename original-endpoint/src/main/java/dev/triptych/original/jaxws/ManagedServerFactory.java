package dev.triptych.original.jaxws;

import dev.triptych.original.providers.InterceptorInstaller;
import jakarta.xml.ws.handler.Handler;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.apache.cxf.Bus;
import org.apache.cxf.databinding.AbstractDataBinding;
import org.apache.cxf.endpoint.Server;
import org.apache.cxf.jaxws.JaxWsServerFactoryBean;
import org.apache.cxf.jaxws.support.JaxWsServiceFactoryBean;

/** Creates a JAX-WS server from objects that have been started already, so CXF must not start them again. */
final class ManagedServerFactory extends JaxWsServerFactoryBean {
    private final Set<Object> started = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<Object> providers;

    /** @param providers handlers, interceptors and features */
    ManagedServerFactory(Bus bus, String address, Class<?> type, Object service, List<Object> providers) {
        super(new ModelFactory());
        this.providers = providers;
        started.add(service);
        started.addAll(providers);
        setBus(bus);
        setAddress(address);
        setServiceClass(type);
        setServiceBean(service);
        for (Object provider : providers) {
            if (provider instanceof Handler<?> handler) {
                getHandlers().add(handler);
            }
        }
    }

    @Override
    public Server create() {
        Server server = super.create();
        InterceptorInstaller.install(providers, server, getBus());
        return server;
    }

    @Override
    protected void injectResources(Object instance) {
        setBlockPostConstruct(started.contains(instance));
        super.injectResources(instance);
    }

    /** A data binding that is given no bus creates a default one for the whole process. */
    private static final class ModelFactory extends JaxWsServiceFactoryBean {
        @Override
        protected void initializeDataBindings() {
            if (getDataBinding() instanceof AbstractDataBinding binding) {
                binding.setBus(getBus());
            }
            super.initializeDataBindings();
        }
    }
}
