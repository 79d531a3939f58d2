package dev.triptych.monitor;

import dev.triptych.api.ErrorCode;
import dev.triptych.call.Call;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.PublishedOperation;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Counts and times calls by operation, protocol and outcome. Labels come from the catalog, never from a caller. */
final class CallMetrics {
    private static final int OUTCOMES = ErrorCode.values().length + 1;
    private static final int PROTOCOLS = Protocol.values().length;
    private static final Duration[] BUCKETS =
            LongStream.of(1, 5, 25, 100, 500, 2500).mapToObj(Duration::ofMillis).toArray(Duration[]::new);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Map<PublishedOperation, AtomicReferenceArray<@Nullable Timer>> timers = new ConcurrentHashMap<>();
    private boolean watchingJvm;

    @SuppressWarnings("EnumOrdinal") // Positions in an array that never leaves this process.
    void record(Call call, @Nullable ErrorCode failure, long nanos) {
        AtomicReferenceArray<@Nullable Timer> own =
                timers.computeIfAbsent(call.callee(), unused -> new AtomicReferenceArray<>(PROTOCOLS * OUTCOMES));
        int slot = call.protocol().ordinal() * OUTCOMES + (failure == null ? 0 : failure.ordinal() + 1);
        Timer timer = own.get(slot);
        if (timer == null) {
            timer = Timer.builder("triptych.calls")
                    .description("Calls, and the time from admitting one to its result")
                    .tag("service", call.callee().service().name())
                    .tag("version", String.valueOf(call.callee().service().version()))
                    .tag("operation", call.callee().operation().name())
                    .tag("protocol", call.protocol().label())
                    .tag("outcome", failure == null ? "ok" : failure.wireName())
                    .serviceLevelObjectives(BUCKETS)
                    .register(registry);
            own.set(slot, timer);
        }
        timer.record(nanos, TimeUnit.NANOSECONDS);
    }

    void recordUncalled(String endpoint, int status) {
        registry.counter("triptych.uncalled.requests", "endpoint", endpoint, "status", String.valueOf(status))
                .increment();
    }

    /** The JVM's gauges are slow to set up, and of no use until someone reads them. */
    synchronized String scrape() {
        if (!watchingJvm) {
            watchingJvm = true;
            new JvmMemoryMetrics().bindTo(registry);
            new JvmThreadMetrics().bindTo(registry);
            new UptimeMetrics().bindTo(registry);
        }
        return registry.scrape();
    }

    void close() {
        registry.close();
    }
}
