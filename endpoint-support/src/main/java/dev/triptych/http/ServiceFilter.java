package dev.triptych.http;

import java.util.function.Function;

/** Stands around one service's requests on one protocol. The filters and interceptors of {@code providers} run here. */
public interface ServiceFilter {
    /** Answers the request itself, or passes it on, changed or not, and may change the reply. */
    Reply filter(Request request, Function<Request, Reply> next);
}
