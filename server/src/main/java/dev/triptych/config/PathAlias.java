package dev.triptych.config;

import static java.util.stream.Collectors.joining;

import dev.triptych.catalog.Route;
import dev.triptych.catalog.SetupException;
import dev.triptych.http.PercentEncoding;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A further address for something that is served. Its variables each stand for one segment, or part of one. */
public final class PathAlias {
    static final Comparator<PathAlias> MOST_SPECIFIC_FIRST = Comparator.comparing(
                    (PathAlias alias) -> alias.variables.size() > 0)
            .thenComparing(alias -> -alias.literalLength);

    private final String path;
    private final Pattern pattern;
    private final List<String> variables;
    private final int literalLength;
    private final String target;

    private PathAlias(String from, String target) {
        List<String> literals = Arrays.stream(Route.VARIABLE.split(from, -1))
                .map(PercentEncoding::normalizePath)
                .toList();
        this.pattern = Pattern.compile(literals.stream().map(Pattern::quote).collect(joining("([^/]{1,2048})")));
        this.variables = new Route(Route.Verb.GET, from).variables();
        this.literalLength = String.join("", literals).length();
        this.path = from;
        this.target = target;
    }

    String path() {
        return path;
    }

    static PathAlias of(String from, String to) {
        if (!from.startsWith("/") || from.contains("?")) {
            throw new SetupException("must be a path that begins with / and has no query");
        }
        if (!to.matches("/((rest|soap|rpc|health|metrics|explorer|docs|openapi\\.json|openrpc\\.json)([/?].*)?)?")) {
            throw new SetupException("must lead to an address that Triptych serves, such as /rest/users or /rpc");
        }
        PathAlias alias = new PathAlias(from.replaceFirst("/+$", ""), to);
        for (String variable : new Route(Route.Verb.GET, to).variables()) {
            if (!alias.variables.contains(variable)) {
                throw new SetupException(
                        "leads to a path with {" + variable + "}, which the alias itself does not have");
            }
        }
        return alias;
    }

    /** What a path with no trailing slash stands for, perhaps with a query; null if it is not this alias. */
    public @Nullable String resolve(String requested) {
        Matcher match = pattern.matcher(requested);
        if (!match.matches()) {
            return null;
        }
        int query = target.indexOf('?');
        return Route.VARIABLE.matcher(target).replaceAll(variable -> {
            String value = match.group(variables.indexOf(variable.group(1)) + 1);
            return Matcher.quoteReplacement(
                    query >= 0 && variable.start() > query
                            ? value.replace("&", "%26").replace("+", "%2B")
                            : value);
        });
    }
}
