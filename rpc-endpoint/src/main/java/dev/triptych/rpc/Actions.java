package dev.triptych.rpc;

import dev.triptych.api.ServiceException;
import dev.triptych.call.Pipeline;
import dev.triptych.call.Protocol;
import dev.triptych.catalog.Access;
import dev.triptych.catalog.Callee;
import dev.triptych.catalog.Edition;
import dev.triptych.http.Percent;
import dev.triptych.http.Rejection;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import dev.triptych.web.FlatView;
import dev.triptych.web.Form;
import dev.triptych.web.Presenter;
import dev.triptych.web.WebCall;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Answers {@code ?action=} calls, whose arguments and replies are those of REST. */
final class Actions {
    static final String METHODS = "GET, HEAD, POST, OPTIONS";

    private final Pipeline pipeline;
    private final Function<Edition, Presenter> presenters;
    private final boolean getWrites;

    Actions(Pipeline pipeline, Access contracts, boolean getWrites) {
        this.pipeline = pipeline;
        this.presenters = Presenter.forEditions(pipeline.limits(), contracts);
        this.getWrites = getWrites;
    }

    Reply answer(Request request, Edition edition, Form query) {
        Form form = Form.ofBody(request.body(), pipeline.limits());
        String name = action(query, form);
        Callee callee = edition.find(name);
        if (callee == null) {
            throw ServiceException.notFound(edition.unknownOperation(name));
        }
        requireMethod(request.method(), callee);
        return new WebCall(request, callee, Map.of(), query, form, pipeline.limits())
                .answer(
                        pipeline,
                        presenters.apply(edition),
                        Protocol.ACTION,
                        null,
                        () -> request.baseUrl() + "/rpc" + edition.segment() + request.path() + "?"
                                + new FlatView(callee.operation()).control("action") + "=" + Percent.encode(name)
                                + "&");
    }

    /** Only the first is taken, since an operation may have a field of the same name. */
    private static String action(Form query, Form form) {
        for (String control : List.of("_action", "action")) {
            String name = query.peek(control) != null ? query.take(control) : form.take(control);
            if (name != null) {
                return name;
            }
        }
        throw ServiceException.invalid("action", "is required, unless the body is a JSON-RPC or XML-RPC call");
    }

    private void requireMethod(String method, Callee callee) {
        if (method.equals("POST")) {
            return;
        }
        if (callee.operation().isWrite() && !(getWrites && method.equals("GET"))) {
            throw Rejection.method(
                    callee.publicName() + " writes, so it needs POST"
                            + (getWrites ? " or GET" : " unless rpc.get-writes is on"),
                    getWrites ? "GET, POST, OPTIONS" : "POST, OPTIONS");
        }
        if (!method.equals("GET") && !method.equals("HEAD")) {
            throw Rejection.method("An action needs GET or POST", METHODS);
        }
    }
}
