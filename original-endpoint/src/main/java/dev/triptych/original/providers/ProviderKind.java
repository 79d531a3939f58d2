package dev.triptych.original.providers;

import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.ext.ContextResolver;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.MessageBodyWriter;
import jakarta.ws.rs.ext.ParamConverterProvider;
import jakarta.ws.rs.ext.ReaderInterceptor;
import jakarta.ws.rs.ext.WriterInterceptor;
import jakarta.xml.ws.handler.Handler;
import java.util.List;
import org.apache.cxf.feature.Feature;
import org.apache.cxf.interceptor.Interceptor;
import org.apache.cxf.jaxrs.ext.ContextProvider;

/** What a provider is, by the interfaces that it implements. One class may be of several kinds. */
public enum ProviderKind {
    /** Sees each JAX-RS request or reply. A feature may register anything, so it counts as one. */
    FILTER(
            ContainerRequestFilter.class,
            ContainerResponseFilter.class,
            ReaderInterceptor.class,
            WriterInterceptor.class,
            DynamicFeature.class,
            jakarta.ws.rs.core.Feature.class),
    EXCEPTION_MAPPER(ExceptionMapper.class),
    /** Turns entities and parameters into objects, and back. */
    CONVERTER(
            MessageBodyReader.class,
            MessageBodyWriter.class,
            ContextResolver.class,
            ContextProvider.class,
            ParamConverterProvider.class),
    HANDLER(Handler.class),
    INTERCEPTOR(Interceptor.class),
    CXF_FEATURE(Feature.class);

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Class<?>> contracts;

    ProviderKind(Class<?>... contracts) {
        this.contracts = List.of(contracts);
    }

    public boolean includes(Class<?> type) {
        return contracts.stream().anyMatch(contract -> contract.isAssignableFrom(type));
    }
}
