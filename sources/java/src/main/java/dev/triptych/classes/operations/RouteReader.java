package dev.triptych.classes.operations;

import dev.triptych.catalog.Field;
import dev.triptych.catalog.NamingConventions;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.ResourceDefinition;
import dev.triptych.catalog.Route;
import dev.triptych.catalog.Service;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.PublicNames;
import dev.triptych.classes.reflect.UnpublishableException;
import jakarta.ws.rs.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a method's route, from its JAX-RS annotations or else from its name. */
final class RouteReader {
    private static final Pattern VERB_PREFIX = Pattern.compile("(get|post|put|patch|delete)(\\p{Lu}.*|)");
    private static final Pattern CONSTRAINED_VARIABLE =
            Pattern.compile("\\{\\s*([^:{}\\s]+)\\s*(?::(?:[^{}]|\\{[^{}]*})*)?}");
    private static final Pattern LITERAL = Pattern.compile("[\\p{L}\\p{Nd}/._~:-]*");

    private RouteReader() {}

    /**
     * @param name that of the operation
     * @param view which of the annotations count
     */
    static Route of(
            String name, OfferedMethod offered, UnaryOperator<MergedAnnotations> view, Service.Identity identity) {
        Route conventional = byName(name);
        MergedAnnotations annotations = view.apply(offered.method().annotations());
        Optional<Route.Verb> verb = ServiceMethod.httpMethod(annotations).map(RouteReader::verb);
        // In JAX-RS a verb with no path means the class's own path; a class that never gives one cannot mean that.
        String fallback = verb.isPresent() && offered.owner().usesPaths(view) ? "" : conventional.path();
        String path = annotations.find(Path.class).map(RouteReader::normalized).orElse(fallback);
        String prefix = view.apply(offered.owner().annotations())
                .find(Path.class)
                .map(RouteReader::normalized)
                .orElse("");
        boolean repeatsServiceName = !identity.root() && prefix.equals("/" + identity.name());
        return new Route(verb.orElse(conventional.verb()), (repeatsServiceName ? "" : prefix) + path);
    }

    /** What two operations that answer the same requests have in common. */
    static String shapeOf(Operation operation) {
        return operation.route().verb()
                + Route.VARIABLE.matcher(operation.route().path()).replaceAll("{}");
    }

    /** Checks that the route can carry the parameters. */
    static void check(Route route, List<Field> parameters) {
        if (!LITERAL.matcher(Route.VARIABLE.matcher(route.path()).replaceAll(""))
                .matches()) {
            throw new UnpublishableException("the path " + route.path()
                    + " has characters that need escaping. Use letters, digits and . _ ~ : -");
        }
        for (String variable : route.variables()) {
            Field parameter = parameters.stream()
                    .filter(each -> each.name().equals(variable))
                    .findFirst()
                    .orElseThrow(() -> new UnpublishableException(
                            "the path variable {" + variable + "} names no parameter. Rename one of them."));
            if (parameter.isSecret() || !parameter.type().isSimple()) {
                throw new UnpublishableException(
                        "'" + variable + "' cannot stand in a path. Use a scalar or enum that is not secret.");
            }
        }
        if (route.verb() == Route.Verb.GET && parameters.stream().anyMatch(Field::isSecret)) {
            throw new UnpublishableException("a GET would carry its secret parameter in the URL. Make it a @POST.");
        }
    }

    /** The record types that a GET reads by variables that are also the record's fields. */
    static List<ResourceDefinition> resources(List<Operation> operations) {
        Map<RecordType, ResourceDefinition> found = new LinkedHashMap<>();
        for (Operation operation : operations) {
            List<String> keys = operation.route().variables();
            if (!operation.isWrite()
                    && !keys.isEmpty()
                    && operation.result() instanceof RecordType record
                    && record.kind() == RecordType.Kind.PLAIN
                    && keys.stream().allMatch(key -> record.indexOf(key) >= 0)
                    && operation.route().path().endsWith("}")
                    && operation.parameters().stream()
                            .allMatch(each -> !each.isRequired() || keys.contains(each.name()))) {
                found.merge(
                        record,
                        new ResourceDefinition(record, operation.route().path(), keys),
                        (a, b) -> b.path().length() < a.path().length() ? b : a);
            }
        }
        return List.copyOf(found.values());
    }

    /** Marks a POST to a resource's collection that returns such a resource as creating it. */
    static Operation withCreation(Operation operation, List<ResourceDefinition> resources) {
        Route route = operation.route();
        boolean creates = route.verb() == Route.Verb.POST
                && resources.stream()
                        .anyMatch(resource -> resource.type().equals(operation.result())
                                && resource.path()
                                        .substring(0, resource.path().lastIndexOf('/'))
                                        .equals(route.path()));
        return operation.toBuilder()
                .route(new Route(route.verb(), route.path(), creates))
                .build();
    }

    private static Route byName(String name) {
        if (name.equals("index")) {
            return new Route(Route.Verb.GET, "");
        }
        Matcher prefixed = VERB_PREFIX.matcher(name);
        if (!prefixed.matches()) {
            return new Route(Route.Verb.POST, "/" + NamingConventions.kebab(name));
        }
        String rest = prefixed.group(2);
        return new Route(
                Route.Verb.valueOf(prefixed.group(1).toUpperCase(Locale.ROOT)),
                rest.isEmpty() ? "" : "/" + NamingConventions.kebab(rest));
    }

    private static Route.Verb verb(String method) {
        return Arrays.stream(Route.Verb.values())
                .filter(verb -> verb.name().equals(method))
                .findFirst()
                .orElseThrow(() -> new UnpublishableException(
                        "@" + method + " is answered by Triptych itself. Use GET, POST, PUT, PATCH or DELETE."));
    }

    /** With one leading slash and no patterns: a parameter's type decides what its variable may hold. */
    private static String normalized(Path path) {
        String trimmed = CONSTRAINED_VARIABLE
                .matcher(path.value())
                .replaceAll(variable -> "{" + PublicNames.identifier(variable.group(1)) + "}")
                .replaceAll("^/+|/+$", "");
        return trimmed.isEmpty() ? "" : "/" + trimmed;
    }
}
