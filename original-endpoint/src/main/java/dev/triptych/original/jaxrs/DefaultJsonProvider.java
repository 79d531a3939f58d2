package dev.triptych.original.jaxrs;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.jakarta.rs.json.JacksonJsonProvider;
import dev.triptych.original.json.DefaultMapper;
import jakarta.annotation.Priority;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;

/** Jackson's provider, for a service that brings none. A {@code ContextResolver} of the service may give the mapper. */
@Consumes(MediaType.WILDCARD)
@Produces({MediaType.APPLICATION_JSON, "text/json", MediaType.WILDCARD})
@Priority(Integer.MAX_VALUE)
final class DefaultJsonProvider extends JacksonJsonProvider {
    private final ObjectMapper fallback = DefaultMapper.create();

    @Override
    protected ObjectMapper _locateMapperViaProvider(Class<?> type, MediaType mediaType) {
        return requireNonNullElse(super._locateMapperViaProvider(type, mediaType), fallback);
    }
}
