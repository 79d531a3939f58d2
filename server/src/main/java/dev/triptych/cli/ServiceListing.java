package dev.triptych.cli;

import dev.triptych.catalog.CatalogVersion;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.Service;
import dev.triptych.server.LoadedService;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** What {@code check --list} prints for one service. */
final class ServiceListing {
    private ServiceListing() {}

    static void print(LoadedService loaded, PrintWriter out) {
        Service service = loaded.service();
        int width = service.operations().stream()
                .mapToInt(operation -> operation.name().length())
                .max()
                .orElse(0);
        for (Operation operation : service.operations()) {
            out.println("  " + operation.name()
                    + " ".repeat(width - operation.name().length()) + "  "
                    + String.join(", ", routes(operation, loaded)) + "  access: "
                    + operation.access().label());
        }
        loaded.omissions()
                .forEach(omission -> out.println("  left out: " + omission.what() + ": " + omission.reason()));
    }

    private static List<String> routes(Operation operation, LoadedService loaded) {
        List<String> routes = new ArrayList<>();
        for (Protocol protocol : Protocol.values()) {
            if (protocol == Protocol.REST && operation.isOn(protocol)) {
                routes.add(operation.route().verb() + " /rest" + CatalogVersion.prefix(loaded.service())
                        + operation.route().path());
            } else if (operation.isOn(protocol)) {
                routes.add(protocol.label());
            }
        }
        String originalPath = loaded.options().originalPath();
        if (originalPath != null && !operation.has(Operation.Trait.ROUTE_ONLY)) {
            routes.add("original path " + (originalPath.isEmpty() ? "/" : originalPath));
        }
        return routes.isEmpty() ? List.of("no protocol") : routes;
    }
}
