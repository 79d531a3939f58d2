package dev.triptych.rest;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.ServiceException;
import dev.triptych.call.Pipeline;
import dev.triptych.call.Protocol;
import dev.triptych.catalog.Access;
import dev.triptych.catalog.Catalog;
import dev.triptych.catalog.Edition;
import dev.triptych.http.Endpoint;
import dev.triptych.http.Percent;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import dev.triptych.web.Form;
import dev.triptych.web.Format;
import dev.triptych.web.Presenter;
import dev.triptych.web.Problems;
import dev.triptych.web.WebCall;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Answers everything below {@code /rest}. */
public final class RestEndpoint implements Endpoint {
    private static final Set<String> OVERRIDES = Set.of("GET", "POST", "PUT", "PATCH", "DELETE");

    private final Catalog catalog;
    private final Pipeline pipeline;
    private final Function<Edition, Presenter> presenters;
    private final Map<Edition, Router> routers = new HashMap<>();

    /**
     * Publishes every route of the catalog.
     *
     * @param contracts who may learn of routes that they cannot call
     */
    public RestEndpoint(Catalog catalog, Pipeline pipeline, Access contracts) {
        this.catalog = catalog;
        this.pipeline = pipeline;
        this.presenters = Presenter.forEditions(pipeline.limits(), contracts);

        catalog.editions().forEach(edition -> routers.put(edition, new Router(edition, pipeline.limits())));
    }

    @Override
    public Reply handle(Request request) {
        Edition edition = catalog.edition(request.version());
        Router router = requireNonNull(routers.get(edition));
        Presenter presenter = presenters.apply(edition);
        String path = Format.withoutEnding(request.path());
        String method = methodOf(request);
        if (method.equals("OPTIONS")) {
            return Reply.empty(204).with("Allow", router.allowed(path));
        }
        Form query = Form.ofQuery(request.query(), pipeline.limits());
        Form form = Form.ofBody(request.body(), pipeline.limits());
        if (path.isEmpty() && method.equals("POST")) {
            List<Step> steps =
                    Steps.read(request.body(), query, form, pipeline.limits(), router.find(method, path) == null);
            if (steps != null) {
                return new Chain(request, router, presenter, pipeline).answer(steps, query, form);
            }
        }
        Match match = router.route(method, path);
        return new WebCall(request, match.callee(), match.variables(), query, form, pipeline.limits())
                .answer(
                        pipeline,
                        presenter,
                        Protocol.REST,
                        match.callee().operation().isWrite()
                                ? Conditions.of(request, router, path, pipeline.limits())
                                : null,
                        () -> request.baseUrl() + "/rest" + edition.segment() + Percent.normalizePath(path)
                                + request.path().substring(path.length()) + "?");
    }

    @Override
    public Reply refuse(Request request, ServiceException failure) {
        return Problems.reply(request, failure);
    }

    /** The server sends no body in answer to HEAD, so here it is a GET. */
    private static String methodOf(Request request) {
        String override = request.method().equals("POST") ? request.header("X-HTTP-Method-Override") : null;
        if (override == null) {
            return request.method().equals("HEAD") ? "GET" : request.method();
        }
        String method = override.strip().toUpperCase(Locale.ROOT);
        if (!OVERRIDES.contains(method)) {
            throw ServiceException.invalid("X-HTTP-Method-Override", "must be GET, POST, PUT, PATCH or DELETE");
        }
        return method;
    }
}
