package dev.triptych.catalog;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The services that a client sees when it asks for one version, or for none. It holds one version of each at most. */
public final class CatalogVersion {
    private final @Nullable Integer version;
    private final Map<String, Service> services = new LinkedHashMap<>();
    private final List<PublishedOperation> callees;
    private final Map<String, PublishedOperation> byName = new HashMap<>();

    CatalogVersion(@Nullable Integer version, List<PublishedOperation> callees, Map<String, String> aliases) {
        this.version = version;
        this.callees = List.copyOf(callees);
        for (PublishedOperation callee : callees) {
            services.put(callee.service().name(), callee.service());
            if (callee.isNamed()) {
                byName.put(callee.qualifiedName(), callee);
                byName.put(callee.publicName(), callee);
            }
        }
        Map<String, PublishedOperation> real = Map.copyOf(byName);
        aliases.forEach((alias, name) -> {
            if (real.containsKey(name)) {
                byName.putIfAbsent(alias, real.get(name));
            }
        });
    }

    /** What stands before a service's routes: its name, or nothing for a root service. */
    public static String prefix(Service service) {
        return service.identity().root() ? "" : "/" + service.name();
    }

    /** The version asked for; null in the catalog version that holds the oldest version of each service. */
    public @Nullable Integer number() {
        return version;
    }

    /** What follows the first segment of an address in this catalog version: {@code /v2}, or nothing. */
    public String segment() {
        return version == null ? "" : "/v" + version;
    }

    public Collection<Service> services() {
        return Collections.unmodifiableCollection(services.values());
    }

    public @Nullable Service service(String name) {
        return services.get(name);
    }

    /** Every operation, those that are only routes too. */
    public List<PublishedOperation> callees() {
        return callees;
    }

    /** The operations that this protocol serves. */
    public List<PublishedOperation> callees(Protocol protocol) {
        return callees.stream()
                .filter(callee -> callee.operation().isOn(protocol))
                .toList();
    }

    /** The operation with this name or alias, if this protocol serves it. */
    public @Nullable PublishedOperation find(String name, Protocol protocol) {
        PublishedOperation callee = byName.get(name);
        return callee != null && callee.operation().isOn(protocol) ? callee : null;
    }

    /** What to tell a caller for whom {@link #find(String, Protocol)} had nothing. */
    public String unknownOperation(String name, Protocol protocol) {
        List<String> served = byName.keySet().stream()
                .filter(known -> find(known, protocol) != null)
                .toList();
        return "There is no operation " + MessageText.quote(name) + MessageText.hint(name, served);
    }

    /** The operation with this bare name, qualified name or alias. */
    public @Nullable PublishedOperation find(String name) {
        return byName.get(name);
    }
}
