package dev.triptych.original.jaxrs;

import static java.util.Objects.requireNonNull;

import dev.triptych.call.CallPipeline;
import dev.triptych.http.Reply;
import dev.triptych.http.ReplyStream;
import dev.triptych.http.Request;
import dev.triptych.http.ServiceFilter;
import dev.triptych.original.cxf.CxfRuntime;
import dev.triptych.original.cxf.Relay;
import dev.triptych.original.providers.ProviderKind;
import dev.triptych.original.providers.ProviderSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.apache.cxf.endpoint.Server;
import org.apache.cxf.jaxrs.JAXRSServerFactoryBean;
import org.apache.cxf.jaxrs.provider.ServerProviderFactory;

/** Runs JAX-RS filters around an endpoint that is not CXF's. */
public final class RestProviderFilter {
    private final CxfRuntime cxf;
    private final Server server;

    public RestProviderFilter(CxfRuntime cxf, ProviderSet configured) {
        this.cxf = cxf;
        // Not the entity providers: the endpoint has written the reply already, and they would write it again.
        List<Object> providers = new ArrayList<>(configured.of(ProviderKind.FILTER, ProviderKind.EXCEPTION_MAPPER));
        providers.add(new StreamedEntity.PassIfUntouched());
        this.server = cxf.publish("the providers for REST", () -> {
            JAXRSServerFactoryBean factory = JaxRsServers.factory(cxf, "", providers);
            factory.setServiceBean(new RestRelay(cxf.limits()));
            return factory.create();
        });
        // It would take query parameters such as _type as orders to CXF.
        ((ServerProviderFactory) requireNonNull(server.getEndpoint().get(ServerProviderFactory.class.getName())))
                .setRequestPreprocessor(null);
    }

    /**
     * The filter for one catalog.
     *
     * @param base the path of a request, less {@link Request#path}
     */
    public ServiceFilter filter(CallPipeline pipeline, Function<Request, String> base) {
        return (request, next) -> {
            request.context().aboutToBlock();
            pipeline.screen(request.context());
            String prefix = base.apply(request);
            return run(new Relay(prefix.isEmpty() ? request : withTrueMethod(request), prefix, next));
        };
    }

    /** The generated REST obeys this header, so a filter that goes by the method must see the one that will run. */
    private static Request withTrueMethod(Request request) {
        String override = request.header("X-HTTP-Method-Override");
        if (override == null || !request.method().equals("POST")) {
            return request;
        }
        return Relay.moved(request, override.strip().toUpperCase(Locale.ROOT), request.path(), request.query());
    }

    private Reply run(Relay relay) {
        StreamedEntity.Outcome stream = new StreamedEntity.Outcome();
        boolean handedOver = false;
        try {
            Reply filtered = cxf.invoke(server, relay.asSent(), relay.base(), relay, stream);
            if (!stream.passed) {
                return filtered;
            }
            Reply streamed = requireNonNull(relay.reply());
            Reply reply = new Reply(filtered.status(), filtered.contentType(), streamed.body());
            filtered.headers().forEach(header -> reply.with(header.getKey(), header.getValue()));
            handedOver = true;
            return reply.followedBy(requireNonNull(streamed.rest()));
        } finally {
            if (!handedOver) {
                Optional.ofNullable(relay.reply()).map(Reply::rest).ifPresent(ReplyStream::close);
            }
        }
    }
}
