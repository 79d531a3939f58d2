package dev.triptych.tracing;

import dev.triptych.api.ServiceException;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.SetupException;
import dev.triptych.http.Endpoint;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import dev.triptych.trace.TraceSpan;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import io.opentelemetry.context.propagation.TextMapPropagator;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Records a span for each request, as part of the caller's trace if there is one, and exports spans by OTLP. */
public final class OtlpTracing implements AutoCloseable {
    private static final String PROTOCOL = "http/protobuf";
    private static final Set<String> METHODS = Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS");

    private final OpenTelemetrySdk sdk;
    private final Tracer tracer;
    private final TextMapPropagator propagator;

    /** Throws {@link SetupException} if OpenTelemetry's settings are faulty. */
    public OtlpTracing() {
        String protocol = TraceSwitch.setting("otel.exporter.otlp.traces.protocol");
        if (protocol.isEmpty()) {
            protocol = TraceSwitch.setting("otel.exporter.otlp.protocol");
        }
        if (!protocol.isEmpty() && !protocol.equals(PROTOCOL)) {
            throw new SetupException("They cannot be exported as " + MessageText.quote(protocol)
                    + ". Set OTEL_EXPORTER_OTLP_PROTOCOL to " + PROTOCOL
                    + ", for which a collector listens on port 4318.");
        }
        try {
            sdk = AutoConfiguredOpenTelemetrySdk.builder()
                    .setServiceClassLoader(OtlpTracing.class.getClassLoader())
                    .addPropertiesSupplier(OtlpTracing::defaults)
                    .addPropertiesCustomizer(
                            given -> Map.of("otel.metrics.exporter", "none", "otel.logs.exporter", "none"))
                    .disableShutdownHook()
                    .build()
                    .getOpenTelemetrySdk();
        } catch (RuntimeException faulty) {
            throw new SetupException("The OTEL_ variables cannot be used: " + faulty.getMessage());
        }
        tracer = sdk.getTracer("dev.triptych");
        propagator = sdk.getPropagators().getTextMapPropagator();
    }

    private static Map<String, String> defaults() {
        Map<String, String> defaults = new HashMap<>(Map.of("otel.exporter.otlp.protocol", PROTOCOL));
        if (!TraceSwitch.setting("otel.resource.attributes").contains("service.name=")) {
            defaults.put("otel.service.name", "triptych");
        }
        return defaults;
    }

    /** The endpoint that is served at this path, with its requests traced. */
    public Endpoint around(String route, Endpoint endpoint) {
        return new Endpoint() {
            @Override
            public Reply handle(Request request) {
                // A span belongs to one thread, so the request must not begin again on another.
                request.context().aboutToBlock();
                try (TraceSpan span = begin(route, request)) {
                    request.context().setTraceId(span.traceId());
                    Reply reply = answer(endpoint, request);
                    span.with("http.response.status_code", reply.status());
                    if (reply.status() >= 500) {
                        span.fail(String.valueOf(reply.status()));
                    }
                    return reply;
                }
            }

            @Override
            public Reply refuse(Request request, ServiceException failure) {
                return endpoint.refuse(request, failure);
            }
        };
    }

    private static Reply answer(Endpoint endpoint, Request request) {
        try {
            return endpoint.handle(request);
        } catch (RuntimeException failure) {
            return endpoint.refuse(request, request.context().publicFailure(failure));
        }
    }

    private TraceSpan begin(String route, Request request) {
        // Baggage is a caller's own text, which is not ours to pass on to the services behind.
        Span caller = Span.fromContext(propagator.extract(Context.root(), request, new HeaderGetter()));
        String method = METHODS.contains(request.method()) ? request.method() : "_OTHER";
        return new RecordedSpan(tracer, propagator, Context.root().with(caller), method + " " + route, SpanKind.SERVER)
                .open()
                .with("http.request.method", method)
                .with("http.route", route)
                .with("client.address", request.context().address())
                .with("triptych.request_id", request.context().requestId());
    }

    private static final class HeaderGetter implements TextMapGetter<Request> {
        @Override
        @SuppressWarnings("deprecation") // Propagators that read every header still ask for it.
        public Iterable<String> keys(Request request) {
            return request.headers().names();
        }

        @Override
        public @Nullable String get(@Nullable Request request, String name) {
            return request == null ? null : request.header(name);
        }
    }

    /** Sends the spans that are still waiting. */
    @Override
    public void close() {
        sdk.close();
    }
}
