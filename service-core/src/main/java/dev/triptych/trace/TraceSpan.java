package dev.triptych.trace;

import static java.util.Objects.requireNonNullElse;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A step of the request that this thread is serving. While no trace is being recorded, every span is {@link #NONE}, and
 * costs next to nothing. A span is closed on the thread that began it, and holds no value of a call.
 */
public abstract class TraceSpan implements AutoCloseable {
    public static final TraceSpan NONE = new Unrecorded();

    private static final ThreadLocal<@Nullable TraceSpan> CURRENT = new ThreadLocal<>();

    private @Nullable TraceSpan outer;

    /** Begins a step inside this process. */
    public static TraceSpan internal(String name) {
        return begin(name, false);
    }

    /** Begins a call to a database or to another server. */
    public static TraceSpan client(String name) {
        return begin(name, true);
    }

    /** The innermost open span of this thread. */
    public static TraceSpan current() {
        return requireNonNullElse(CURRENT.get(), NONE);
    }

    private static TraceSpan begin(String name, boolean isClient) {
        TraceSpan parent = CURRENT.get();
        return parent == null ? NONE : parent.child(name, isClient).open();
    }

    /** Makes this the parent of the spans that begin on this thread, until it is closed. */
    public final TraceSpan open() {
        outer = CURRENT.get();
        CURRENT.set(this);
        return this;
    }

    /** Sets an attribute, by its name in OpenTelemetry's conventions, and returns this span. */
    public abstract TraceSpan with(String attribute, String value);

    public abstract TraceSpan with(String attribute, long value);

    /** Marks the step as failed, by a word for the kind of failure. */
    public abstract void fail(String kind);

    /** Gives the headers, such as {@code traceparent}, with which another server continues the trace from here. */
    public abstract void propagate(BiConsumer<String, String> header);

    /** Empty if there is no trace. */
    public abstract String traceId();

    protected abstract TraceSpan child(String name, boolean isClient);

    protected abstract void end();

    @Override
    public final void close() {
        if (!(this instanceof Unrecorded)) {
            CURRENT.set(outer);
            end();
        }
    }

    private static final class Unrecorded extends TraceSpan {
        @Override
        public TraceSpan with(String attribute, String value) {
            return this;
        }

        @Override
        public TraceSpan with(String attribute, long value) {
            return this;
        }

        @Override
        public void fail(String kind) {}

        @Override
        public void propagate(BiConsumer<String, String> header) {}

        @Override
        public String traceId() {
            return "";
        }

        @Override
        protected TraceSpan child(String name, boolean isClient) {
            return this;
        }

        @Override
        protected void end() {}
    }
}
