package dev.triptych.rest;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.ServiceException;
import dev.triptych.call.CallPipeline;
import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.Catalog;
import dev.triptych.catalog.CatalogVersion;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.Service;
import dev.triptych.http.Endpoint;
import dev.triptych.http.PercentEncoding;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import dev.triptych.http.ServiceFilter;
import dev.triptych.web.ArgumentCollector;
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
import org.jspecify.annotations.Nullable;

/** Answers everything below {@code /rest}. */
public final class RestEndpoint implements Endpoint {
    private static final Set<String> OVERRIDES = Set.of("GET", "POST", "PUT", "PATCH", "DELETE");

    private final Catalog catalog;
    private final CallPipeline pipeline;
    private final Function<Service, @Nullable ServiceFilter> filters;
    private final Function<CatalogVersion, ResultPresenter> presenters;
    private final Map<CatalogVersion, RestRouter> routers = new HashMap<>();

    /**
     * Publishes every route of the catalog.
     *
     * @param contracts who may learn of routes that they cannot call
     */
    public RestEndpoint(Catalog catalog, CallPipeline pipeline, AccessRule contracts) {
        this(catalog, pipeline, contracts, service -> null);
    }

    /** @param filters gives the filter that stands around a service's calls, if it has one */
    public RestEndpoint(
            Catalog catalog,
            CallPipeline pipeline,
            AccessRule contracts,
            Function<Service, @Nullable ServiceFilter> filters) {
        this.filters = filters;
        this.catalog = catalog;
        this.pipeline = pipeline;
        this.presenters = ResultPresenter.forVersions(pipeline.limits(), contracts);

        catalog.versions()
                .forEach(catalogVersion ->
                        routers.put(catalogVersion, new RestRouter(catalogVersion, pipeline.limits())));
    }

    @Override
    public Reply handle(Request request) {
        return handle(request, null);
    }

    /** @param filtered the service whose filter has already passed this request */
    private Reply handle(Request request, Service.@Nullable Identity filtered) {
        CatalogVersion catalogVersion = catalog.version(request.version());
        RestRouter router = requireNonNull(routers.get(catalogVersion));
        ResultPresenter presenter = presenters.apply(catalogVersion);
        String path = ReplyFormat.withoutEnding(request.path());
        String method = methodOf(request);
        if (method.equals("OPTIONS")) {
            return Reply.empty(204).with("Allow", router.allowed(path));
        }
        FormData query = FormData.ofQuery(request.query(), pipeline.limits());
        if (path.isEmpty() && method.equals("POST")) {
            FormData form = FormData.ofBody(request.body(), pipeline.limits());
            List<ChainStep> steps =
                    ChainParser.read(request.body(), query, form, pipeline.limits(), router.find(method, path) == null);
            if (steps != null) {
                return new ChainRunner(request, router, presenter, pipeline).answer(steps, query, form);
            }
        }
        RouteMatch match = router.route(method, path);
        Service service = match.callee().service();
        ServiceFilter filter = filters.apply(service);
        if (filter != null && !service.identity().equals(filtered)) {
            request.context().aboutToBlock();
            return filter.filter(request, passed -> handleFiltered(passed, service));
        }
        FormData form = ArgumentCollector.takesWhole(match.callee().operation(), request.body())
                ? FormData.empty()
                : FormData.ofBody(request.body(), pipeline.limits());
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

    /** A filter sees a failure as the reply that the client would get. */
    private Reply handleFiltered(Request request, Service service) {
        try {
            return handle(request, service.identity());
        } catch (RuntimeException failure) {
            return refuse(request, request.context().publicFailure(failure));
        }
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
