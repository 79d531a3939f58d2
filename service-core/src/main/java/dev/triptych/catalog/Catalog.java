package dev.triptych.catalog;

import dev.triptych.api.ServiceException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything that is published. */
public final class Catalog {
    private final List<Service> services;
    private final Map<String, String> aliases;
    private final List<Callee> callees = new ArrayList<>();
    private final Edition oldest;
    private final Map<Integer, Edition> versions = new TreeMap<>();

    /**
     * @param aliases further names for operations: alias to real name
     * @throws SetupException listing every clash of names or routes
     */
    public Catalog(List<Service> services, Map<String, String> aliases) {
        this.services = List.copyOf(services);
        this.aliases = Collections.unmodifiableMap(new TreeMap<>(aliases));
        Map<String, Integer> oldestVersions = new HashMap<>();
        for (Service service : services) {
            service.operations().forEach(operation -> callees.add(new Callee(service, operation)));
            oldestVersions.merge(service.name(), service.version(), Math::min);
        }
        oldest = edition(null, service -> Objects.equals(oldestVersions.get(service.name()), service.version()));
        for (Service service : services) {
            versions.computeIfAbsent(service.version(), version -> edition(version, s -> s.version() == version));
        }
        SetupException.throwIfAny(Clashes.in(this));
    }

    private Edition edition(@Nullable Integer version, Predicate<Service> member) {
        return new Edition(
                version, callees.stream().filter(c -> member.test(c.service())).toList(), aliases);
    }

    /** Every version of every service. */
    public List<Service> services() {
        return services;
    }

    /** Every operation of every version. */
    public List<Callee> callees() {
        return Collections.unmodifiableList(callees);
    }

    /** Further names for operations: alias to real name. */
    public Map<String, String> aliases() {
        return aliases;
    }

    /** What a client that names no version sees. */
    public Edition oldest() {
        return oldest;
    }

    /** The edition with no version, then one for each version. */
    public List<Edition> editions() {
        return Stream.concat(Stream.of(oldest), versions.values().stream()).toList();
    }

    /**
     * The edition of this version; null means that none was named.
     *
     * @throws ServiceException {@code not_found} if no service has the version
     */
    public Edition edition(@Nullable Integer version) {
        Edition edition = version == null ? oldest : versions.get(version);
        if (edition == null) {
            throw ServiceException.notFound(
                    "There is no version " + version + "; the versions are " + versions.keySet());
        }
        return edition;
    }
}
