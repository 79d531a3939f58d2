package dev.triptych.pages;

import dev.triptych.api.ServiceException;
import dev.triptych.http.Endpoint;
import dev.triptych.http.HttpStatusException;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import dev.triptych.web.ProblemDetails;
import org.jspecify.annotations.Nullable;

/** An address that can only be read, and whose failures are problem details. */
public abstract class ReadOnlyPage implements Endpoint {
    private static final String METHODS = "GET, HEAD, OPTIONS";

    /** Answers a GET; null if nothing is at the request's path. */
    protected abstract @Nullable Reply read(Request request);

    @Override
    public final Reply handle(Request request) {
        Reply reply = switch (request.method()) {
            case "GET", "HEAD" -> read(request);
            case "OPTIONS" -> Reply.empty(204).with("Allow", METHODS);
            default -> throw HttpStatusException.method("This address can only be read", METHODS);
        };
        if (reply == null) {
            throw RootEndpoint.nothingHere();
        }
        return reply;
    }

    @Override
    public final Reply refuse(Request request, ServiceException failure) {
        return ProblemDetails.reply(request, failure);
    }
}
