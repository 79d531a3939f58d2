package dev.triptych.openapi;

import dev.triptych.catalog.NamingConventions;
import dev.triptych.catalog.Route;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Gives each operation its own path as its route. Of those whose routes would be the same, the others go by name. */
final class RouteAssigner {
    private RouteAssigner() {}

    /** The routes, by the operations' names. */
    static Map<String, Route> assign(List<MappedOperation> operations) {
        List<MappedOperation> sorted = operations.stream()
                .sorted(Comparator.comparing(
                                (MappedOperation each) -> each.endpoint().path().length())
                        .thenComparing(each -> each.endpoint().name()))
                .toList();
        Map<String, Route> routes = new HashMap<>();
        Set<String> taken = new HashSet<>();
        for (MappedOperation operation : sorted) {
            claim(operation, operation.routePath(), taken)
                    .ifPresent(route -> routes.put(operation.endpoint().name(), route));
        }
        for (MappedOperation operation : sorted) {
            String name = operation.endpoint().name();
            for (int tries = 1; !routes.containsKey(name); tries++) {
                String path = "/" + NamingConventions.kebab(name) + (tries == 1 ? "" : "-" + tries);
                claim(operation, path, taken).ifPresent(route -> routes.put(name, route));
            }
        }
        return routes;
    }

    private static Optional<Route> claim(MappedOperation operation, String path, Set<String> taken) {
        String verb = operation.endpoint().verb();
        Route route =
                new Route(Route.Verb.valueOf(verb), path, operation.outputs().creates());
        boolean repeatsVariable =
                Set.copyOf(route.variables()).size() < route.variables().size();
        if (repeatsVariable || !taken.add(verb + Route.VARIABLE.matcher(path).replaceAll("{}"))) {
            return Optional.empty();
        }
        return Optional.of(route);
    }
}
