package dev.triptych.server;

import dev.triptych.catalog.Catalog;
import dev.triptych.catalog.Service;
import dev.triptych.catalog.SetupException;
import dev.triptych.http.PercentEncoding;
import dev.triptych.original.HostedService;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Refuses an original path that would hide one of Triptych's own addresses, or another service. */
final class OriginalPathChecker {
    private static final Pattern OWN = Pattern.compile("/(rest|soap|admin|admin/reload|(rest|soap)/v\\d+(/.*)?"
            + "|(rpc|openapi\\.json|openrpc\\.json|explorer|docs|health|metrics)(/.*)?)");
    private static final Pattern BELOW_PROTOCOL = Pattern.compile("/(rest|soap)/([^/]+).*");

    private OriginalPathChecker() {}

    static void check(List<HostedService> services, Catalog catalog) {
        List<String> problems = new ArrayList<>();
        Map<String, String> owners = new HashMap<>();
        for (HostedService hosted : services) {
            if (hosted.originalPath() == null) {
                continue;
            }
            String path = PercentEncoding.normalizePath(hosted.originalPath());
            String name = hosted.service().name();
            String subject = "The original-path of " + name + ", " + (path.isEmpty() ? "/" : path) + ", ";
            String other = owners.putIfAbsent(path, name);
            if (other != null) {
                problems.add(subject + "is also that of " + other
                        + ". To serve several JAX-RS classes at one path, list them under one 'class'.");
            } else if (hidesOwn(path, catalog)) {
                problems.add(subject + "would hide an address of Triptych's own."
                        + " Choose another, and have a proxy in front send the old one there.");
            }
        }
        SetupException.throwIfAny(problems);
    }

    /** Below {@code /rest} and {@code /soap} there is room for a name that the catalog does not use. */
    private static boolean hidesOwn(String path, Catalog catalog) {
        Matcher below = BELOW_PROTOCOL.matcher(path);
        if (OWN.matcher(path).matches() || !below.matches()) {
            return OWN.matcher(path).matches();
        }
        String segment = below.group(2);
        boolean isService = catalog.services().stream().map(Service::name).anyMatch(segment::equals);
        boolean isRoute = catalog.callees().stream()
                .map(callee -> callee.publicPath() + "/")
                .anyMatch(route -> route.startsWith("/" + segment + "/") || route.startsWith("/{"));
        return isService || (isRoute && below.group(1).equals("rest"));
    }
}
