package dev.triptych.rest;

import dev.triptych.api.ServiceException;
import dev.triptych.call.Limits;
import dev.triptych.catalog.Callee;
import dev.triptych.catalog.Edition;
import dev.triptych.catalog.Spelling;
import dev.triptych.http.Percent;
import dev.triptych.http.Rejection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One edition's routes. CXF tries every template that it is given, so each literal beginning of a path gets a
 * resource of its own, with only the routes that could answer there; 500 tables then route as quickly as one.
 */
final class Router {
    private static final List<String> VERBS = List.of("GET", "POST", "PUT", "PATCH", "DELETE");

    private final Limits limits;

    /** Routes with no variable, by their path. They hide any template that would match the same path. */
    private final Map<String, List<Callee>> literal = new HashMap<>();

    /** The other routes, by the segments before their first variable, with a slash at the end. */
    private final Map<String, List<Callee>> templated = new HashMap<>();

    private final Map<String, JaxRs> resources = new ConcurrentHashMap<>();
    private final int longestPrefix;

    Router(Edition edition, Limits limits) {
        this.limits = limits;
        for (Callee callee : edition.callees()) {
            String path = callee.publicPath();
            int variable = path.indexOf('{');
            String key =
                    Percent.normalizePath(variable < 0 ? path : path.substring(0, path.lastIndexOf('/', variable) + 1));
            (variable < 0 ? literal : templated)
                    .computeIfAbsent(key, unused -> new ArrayList<>())
                    .add(callee);
        }
        longestPrefix =
                templated.keySet().stream().mapToInt(String::length).max().orElse(0);
    }

    /** Finds the route, or fails with 404 or 405. */
    Match route(String method, String path) {
        Match match = find(method, path);
        if (match == null) {
            String allowed = allowed(path);
            throw Rejection.method(Spelling.printable(method) + " is not allowed here; use " + allowed, allowed);
        }
        return match;
    }

    @Nullable
    Match find(String method, String path) {
        JaxRs.Selection selection = select(method, path);
        return selection == null
                ? null
                : new Match(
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
                    "There is nothing at " + Spelling.quote("/rest" + path) + "; /rest lists the entry points");
        }
        return String.join(", ", verbs).replace("GET", "GET, HEAD") + ", OPTIONS";
    }

    private JaxRs.@Nullable Selection select(String method, String rawPath) {
        String path = literal.containsKey(rawPath) ? rawPath : Percent.normalizePath(rawPath);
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

    private JaxRs resource(String key) {
        List<Callee> callees = literal.containsKey(key)
                ? literal.get(key)
                : templated.entrySet().stream()
                        .filter(group -> key.startsWith(group.getKey()))
                        .flatMap(group -> group.getValue().stream())
                        .toList();
        boolean commasSeparate = callees.stream().anyMatch(callee -> PathVariables.hasList(callee.operation()));
        return new JaxRs(callees.stream()
                .map(callee -> new JaxRs.Target(
                        callee.operation().route().verb().name(),
                        PathVariables.template(callee, commasSeparate),
                        callee))
                .toList());
    }
}
