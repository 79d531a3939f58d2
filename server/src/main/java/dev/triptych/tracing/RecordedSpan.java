package dev.triptych.tracing;

import dev.triptych.trace.TraceSpan;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapPropagator;
import java.util.function.BiConsumer;

/** A span of OpenTelemetry's. */
final class RecordedSpan extends TraceSpan {
    private final Tracer tracer;
    private final TextMapPropagator propagator;
    private final Span span;
    private final Context context;

    RecordedSpan(Tracer tracer, TextMapPropagator propagator, Context parent, String name, SpanKind kind) {
        this.tracer = tracer;
        this.propagator = propagator;
        this.span = tracer.spanBuilder(name).setParent(parent).setSpanKind(kind).startSpan();
        this.context = parent.with(span);
    }

    @Override
    public TraceSpan with(String attribute, String value) {
        span.setAttribute(attribute, value);
        return this;
    }

    @Override
    public TraceSpan with(String attribute, long value) {
        span.setAttribute(attribute, value);
        return this;
    }

    @Override
    public void fail(String kind) {
        span.setStatus(StatusCode.ERROR).setAttribute("error.type", kind);
    }

    @Override
    public void propagate(BiConsumer<String, String> header) {
        propagator.inject(context, header, (carrier, name, value) -> header.accept(name, value));
    }

    @Override
    public String traceId() {
        return span.getSpanContext().getTraceId();
    }

    @Override
    protected TraceSpan child(String name, boolean isClient) {
        return new RecordedSpan(tracer, propagator, context, name, isClient ? SpanKind.CLIENT : SpanKind.INTERNAL);
    }

    @Override
    protected void end() {
        span.end();
    }
}
