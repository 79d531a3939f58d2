package dev.triptych.idempotency;

import dev.triptych.api.ServiceException;
import dev.triptych.call.BackendLimiter;
import dev.triptych.catalog.Catalog;
import dev.triptych.catalog.PublishedOperation;
import dev.triptych.http.Endpoint;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import dev.triptych.replies.ReplyStore;
import java.util.function.Predicate;

/** Stands around an endpoint. It keeps the reply to a keyed request, and gives it to whoever sends that request again. */
public final class IdempotentEndpoint implements Endpoint {
    /**
     * What the endpoints of one catalog share.
     *
     * @param exempt the writes for which the header is ignored, when they are called alone
     */
    public record Shared(
            ReplyStore store, BackendLimiter backends, Catalog catalog, Predicate<PublishedOperation> exempt) {}

    private final String route;
    private final Endpoint endpoint;
    private final Shared shared;

    public IdempotentEndpoint(String route, Endpoint endpoint, Shared shared) {
        this.route = route;
        this.endpoint = endpoint;
        this.shared = shared;
    }

    @Override
    public Reply handle(Request request) {
        String key = request.header("Idempotency-Key");
        if (key == null) {
            return endpoint.handle(request);
        }
        KeyClaim claim = new KeyClaim(key, route, request, shared);
        request.context().guardAgainstRepeats(claim);
        Reply reply;
        try {
            reply = endpoint.handle(request);
        } catch (RuntimeException failure) {
            reply = endpoint.refuse(request, request.context().publicFailure(failure));
        }
        return claim.settle(reply);
    }

    @Override
    public Reply refuse(Request request, ServiceException failure) {
        return endpoint.refuse(request, failure);
    }
}
