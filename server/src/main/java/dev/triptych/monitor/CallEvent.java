package dev.triptych.monitor;

import dev.triptych.catalog.PublishedOperation;
import org.jspecify.annotations.Nullable;

/**
 * A call that has ended, or a request that was refused before it came to one.
 *
 * @param callee null for a request that named no operation
 * @param request the method, path and status of such a request
 */
record CallEvent(
        long epochMillis,
        String requestId,
        String traceId,
        String address,
        String caller,
        String protocol,
        @Nullable PublishedOperation callee,
        String request,
        String outcome,
        long nanos) {}
