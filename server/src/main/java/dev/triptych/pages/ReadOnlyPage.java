package dev.triptych.pages;

import dev.triptych.api.ServiceException;
import dev.triptych.http.Endpoint;
import dev.triptych.http.Rejection;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import dev.triptych.web.Problems;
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
            default -> throw Rejection.method("This address can only be read", METHODS);
        };
        if (reply == null) {
            throw FrontDoor.nothingHere();
        }
        return reply;
    }

    @Override
    public final Reply refuse(Request request, ServiceException failure) {
        return Problems.reply(request, failure);
    }
}
