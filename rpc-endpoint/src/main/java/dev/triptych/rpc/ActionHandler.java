package dev.triptych.rpc;

import dev.triptych.api.ServiceException;
import dev.triptych.call.CallPipeline;
import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.CatalogVersion;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.PublishedOperation;
import dev.triptych.http.HttpStatusException;
import dev.triptych.http.PercentEncoding;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import dev.triptych.web.ConditionalHeaders;
import dev.triptych.web.FlatParameters;
import dev.triptych.web.FormData;
import dev.triptych.web.ResultPresenter;
import dev.triptych.web.WebCall;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Answers {@code ?action=} calls, whose arguments and replies are those of REST. */
final class ActionHandler {
    static final String METHODS = "GET, HEAD, POST, OPTIONS";

    private final CallPipeline pipeline;
    private final Function<CatalogVersion, ResultPresenter> presenters;
    private final boolean getWrites;

    ActionHandler(CallPipeline pipeline, AccessRule contracts, boolean getWrites) {
        this.pipeline = pipeline;
        this.presenters = ResultPresenter.forVersions(pipeline.limits(), contracts);
        this.getWrites = getWrites;
    }

    Reply answer(Request request, CatalogVersion catalogVersion, FormData query) {
        FormData form = FormData.ofBody(request.body(), pipeline.limits());
        String name = action(request.method(), query, form);
        PublishedOperation callee = catalogVersion.find(name, Protocol.ACTION);
        if (callee == null) {
            throw ServiceException.notFound(catalogVersion.unknownOperation(name, Protocol.ACTION));
        }
        requireMethod(request.method(), callee);
        if (callee.operation().isWrite()) {
            ConditionalHeaders.refuse(request, "An action that writes");
        }
        return new WebCall(request, callee, Map.of(), query, form, pipeline.limits())
                .answer(
                        pipeline,
                        presenters.apply(catalogVersion),
                        Protocol.ACTION,
                        null,
                        () -> request.baseUrl() + "/rpc" + catalogVersion.segment() + request.path() + "?"
                                + new FlatParameters(callee.operation()).reserved("action") + "="
                                + PercentEncoding.encode(name)
                                + "&");
    }

    /** Only the first is taken, since an operation may have a field of the same name. */
    private static String action(String method, FormData query, FormData form) {
        for (String control : List.of("_action", "action")) {
            String name = query.peek(control) != null ? query.take(control) : form.take(control);
            if (name != null) {
                return name;
            }
        }
        requireKnownMethod(method);
        throw ServiceException.invalid("action", "is required, unless the body is a JSON-RPC or XML-RPC call");
    }

    private void requireMethod(String method, PublishedOperation callee) {
        if (method.equals("POST")) {
            return;
        }
        if (callee.operation().isWrite() && !(getWrites && method.equals("GET"))) {
            throw HttpStatusException.method(
                    callee.publicName() + " writes, so it needs POST"
                            + (getWrites ? " or GET" : " unless rpc.get-writes is on"),
                    getWrites ? "GET, POST, OPTIONS" : "POST, OPTIONS");
        }
        requireKnownMethod(method);
    }

    private static void requireKnownMethod(String method) {
        if (!method.equals("GET") && !method.equals("HEAD") && !method.equals("POST")) {
            throw HttpStatusException.method("An action needs GET or POST", METHODS);
        }
    }
}
