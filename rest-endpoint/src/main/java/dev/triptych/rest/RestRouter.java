package dev.triptych.rest;

import dev.triptych.api.ServiceException;
import dev.triptych.call.RequestLimits;
import dev.triptych.catalog.CatalogVersion;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.PublishedOperation;
import dev.triptych.http.HttpStatusException;
import dev.triptych.http.PercentEncoding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One catalog version's routes. CXF tries every template that it is given, so each literal beginning of a path gets a
 * resource of its own, with only the routes that could answer there; 500 tables then route as quickly as one.
 */
final class RestRouter {
    private static final List<String> VERBS = List.of("GET", "POST", "PUT", "PATCH", "DELETE");

    private final RequestLimits limits;

    /** Routes with no variable, by their path. They hide any template that would match the same path. */
    private final Map<String, List<PublishedOperation>> literal = new HashMap<>();

    /** The other routes, by the segments before their first variable, with a slash at the end. */
    private final Map<String, List<PublishedOperation>> templated = new HashMap<>();

    private final Map<String, CxfRouteMatcher> resources = new ConcurrentHashMap<>();
    private final int longestPrefix;

    RestRouter(CatalogVersion catalogVersion, RequestLimits limits) {
        this.limits = limits;
        for (PublishedOperation callee : catalogVersion.callees(Protocol.REST)) {
            String path = callee.publicPath();
            int variable = path.indexOf('{');
            String key = PercentEncoding.normalizePath(
                    variable < 0 ? path : path.substring(0, path.lastIndexOf('/', variable) + 1));
            (variable < 0 ? literal : templated)
                    .computeIfAbsent(key, unused -> new ArrayList<>())
                    .add(callee);
        }
        longestPrefix =
                templated.keySet().stream().mapToInt(String::length).max().orElse(0);
    }

    /** Finds the route, or fails with 404 or 405. */
    RouteMatch route(String method, String path) {
        RouteMatch match = find(method, path);
        if (match == null) {
            String allowed = allowed(path);
            throw HttpStatusException.method(
                    MessageText.printable(method) + " is not allowed here; use " + allowed, allowed);
        }
        return match;
    }

    @Nullable
    RouteMatch find(String method, String path) {
        CxfRouteMatcher.Selection selection = select(method, path);
        return selection == null
                ? null
                : new RouteMatch(
                        selection.callee(),
                        PathVariables.read(selection.callee().operation(), selection.variables(), limits));
    }

    /** The methods that a path answers, as the {@code Allow} header lists them; fails with 404 if there is none. */
    String allowed(String path) {
        // The root also takes chains.
        List<String> verbs = VERBS.stream()
                .filter(verb -> select(verb, path) != null || (path.isEmpty() && verb.equals("POST")))
                .toList();
        if (verbs.isEmpty()) {
            throw ServiceException.notFound(
                    "There is nothing at " + MessageText.quote("/rest" + path) + "; /rest lists the entry points");
        }
        return String.join(", ", verbs).replace("GET", "GET, HEAD") + ", OPTIONS";
    }

    private CxfRouteMatcher.@Nullable Selection select(String method, String rawPath) {
        String path = literal.containsKey(rawPath) ? rawPath : PercentEncoding.normalizePath(rawPath);
        String key = literal.containsKey(path) ? path : prefixOf(path);
        return key == null
                ? null
                : resources.computeIfAbsent(key, this::resource).select(method, path);
    }

    private @Nullable String prefixOf(String path) {
        for (int slash = path.lastIndexOf('/', longestPrefix); slash >= 0; slash = path.lastIndexOf('/', slash - 1)) {
            String prefix = path.substring(0, slash + 1);
            if (templated.containsKey(prefix)) {
                return prefix;
            }
        }
        return null;
    }

    private CxfRouteMatcher resource(String key) {
        List<PublishedOperation> callees = literal.containsKey(key)
                ? literal.get(key)
                : templated.entrySet().stream()
                        .filter(group -> key.startsWith(group.getKey()))
                        .flatMap(group -> group.getValue().stream())
                        .toList();
        boolean commasSeparate = callees.stream().anyMatch(callee -> PathVariables.hasList(callee.operation()));
        return new CxfRouteMatcher(callees.stream()
                .map(callee -> new CxfRouteMatcher.Target(
                        callee.operation().route().verb().name(),
                        PathVariables.template(callee, commasSeparate),
                        callee))
                .toList());
    }
}
