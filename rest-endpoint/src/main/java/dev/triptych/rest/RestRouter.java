package dev.triptych.rest;

import static java.util.Objects.requireNonNull;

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

    /** What CXF picks for each verb at a path with no variable, which is the same every time. */
    private final Map<String, Map<String, CxfRouteMatcher.Selection>> picked = new ConcurrentHashMap<>();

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
        if (literal.containsKey(path)) {
            return picked.computeIfAbsent(path, this::pickForEachVerb).get(method);
        }
        String prefix = prefixOf(path);
        return prefix == null
                ? null
                : resources.computeIfAbsent(prefix, this::resourceBelow).select(method, path);
    }

    private Map<String, CxfRouteMatcher.Selection> pickForEachVerb(String path) {
        CxfRouteMatcher resource = resourceOf(requireNonNull(literal.get(path)));
        Map<String, CxfRouteMatcher.Selection> byVerb = new HashMap<>();
        VERBS.forEach(verb -> byVerb.computeIfAbsent(verb, unused -> resource.select(verb, path)));
        return byVerb;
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

    private CxfRouteMatcher resourceBelow(String prefix) {
        return resourceOf(templated.entrySet().stream()
                .filter(group -> prefix.startsWith(group.getKey()))
                .flatMap(group -> group.getValue().stream())
                .toList());
    }

    private static CxfRouteMatcher resourceOf(List<PublishedOperation> callees) {
        boolean commasSeparate = callees.stream().anyMatch(callee -> PathVariables.hasList(callee.operation()));
        return new CxfRouteMatcher(callees.stream()
                .map(callee -> new CxfRouteMatcher.Target(
                        callee.operation().route().verb().name(),
                        PathVariables.template(callee, commasSeparate),
                        callee))
                .toList());
    }
}
