package dev.triptych.rest;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.ServiceException;
import dev.triptych.call.CallPipeline;
import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.Catalog;
import dev.triptych.catalog.CatalogVersion;
import dev.triptych.catalog.Protocol;
import dev.triptych.http.Endpoint;
import dev.triptych.http.PercentEncoding;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import dev.triptych.web.FormData;
import dev.triptych.web.ProblemDetails;
import dev.triptych.web.ReplyFormat;
import dev.triptych.web.ResultPresenter;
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
    private final CallPipeline pipeline;
    private final Function<CatalogVersion, ResultPresenter> presenters;
    private final Map<CatalogVersion, RestRouter> routers = new HashMap<>();

    /**
     * Publishes every route of the catalog.
     *
     * @param contracts who may learn of routes that they cannot call
     */
    public RestEndpoint(Catalog catalog, CallPipeline pipeline, AccessRule contracts) {
        this.catalog = catalog;
        this.pipeline = pipeline;
        this.presenters = ResultPresenter.forVersions(pipeline.limits(), contracts);

        catalog.versions()
                .forEach(catalogVersion ->
                        routers.put(catalogVersion, new RestRouter(catalogVersion, pipeline.limits())));
    }

    @Override
    public Reply handle(Request request) {
        CatalogVersion catalogVersion = catalog.version(request.version());
        RestRouter router = requireNonNull(routers.get(catalogVersion));
        ResultPresenter presenter = presenters.apply(catalogVersion);
        String path = ReplyFormat.withoutEnding(request.path());
        String method = methodOf(request);
        if (method.equals("OPTIONS")) {
            return Reply.empty(204).with("Allow", router.allowed(path));
        }
        FormData query = FormData.ofQuery(request.query(), pipeline.limits());
        FormData form = FormData.ofBody(request.body(), pipeline.limits());
        if (path.isEmpty() && method.equals("POST")) {
            List<ChainStep> steps =
                    ChainParser.read(request.body(), query, form, pipeline.limits(), router.find(method, path) == null);
            if (steps != null) {
                return new ChainRunner(request, router, presenter, pipeline).answer(steps, query, form);
            }
        }
        RouteMatch match = router.route(method, path);
        return new WebCall(request, match.callee(), match.variables(), query, form, pipeline.limits())
                .answer(
                        pipeline,
                        presenter,
                        Protocol.REST,
                        match.callee().operation().isWrite()
                                ? WritePreconditions.of(request, router, path, pipeline.limits())
                                : null,
                        () -> request.baseUrl() + "/rest" + catalogVersion.segment()
                                + PercentEncoding.normalizePath(path)
                                + request.path().substring(path.length()) + "?");
    }

    @Override
    public Reply refuse(Request request, ServiceException failure) {
        return ProblemDetails.reply(request, failure);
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
