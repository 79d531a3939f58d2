package dev.triptych.upstream;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One request to an upstream service.
 *
 * @param operation its name, for messages and the log
 * @param target a path and a query, already encoded, that follow the service's URL; empty for that URL itself
 * @param headers {@code Content-Type} among them; a header that the configuration fixes replaces one of these
 * @param read whether it changes nothing, and so may be sent again
 */
@SuppressWarnings("ArrayRecordComponent") // A body is large, and is never compared.
public record UpstreamRequest(
        String operation,
        String method,
        String target,
        Map<String, String> headers,
        byte @Nullable [] body,
        boolean read) {
    @Override
    public String toString() {
        return operation;
    }
}
