package dev.triptych.pages;

import dev.triptych.api.ServiceException;
import dev.triptych.http.Endpoint;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import dev.triptych.web.ReplyFormat;

/** {@code /}, and every address that no other endpoint claims. A program gets REST's root, and a browser the explorer. */
public record RootEndpoint(Endpoint rest) implements Endpoint {
    @Override
    public Reply handle(Request request) {
        if (!request.path().isEmpty()) {
            throw nothingHere();
        }
        boolean isBrowser = request.method().equals("GET")
                && request.query().isEmpty()
                && ReplyFormat.orDefault(null, request) == ReplyFormat.HTML;
        return isBrowser
                ? Reply.empty(302)
                        .with("Location", request.baseUrl() + "/explorer")
                        .with("Vary", "Accept")
                : rest.handle(request);
    }

    @Override
    public Reply refuse(Request request, ServiceException failure) {
        return rest.refuse(request, failure);
    }

    static ServiceException nothingHere() {
        return ServiceException.notFound("There is nothing at this address; /rest lists the entry points");
    }
}
