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
    private final List<PublishedOperation> callees = new ArrayList<>();
    private final CatalogVersion oldest;
    private final Map<Integer, CatalogVersion> versions = new TreeMap<>();

    /**
     * @param aliases further names for operations: alias to real name
     * @throws SetupException listing every clash of names or routes
     */
    public Catalog(List<Service> services, Map<String, String> aliases) {
        this.services = List.copyOf(services);
        this.aliases = Collections.unmodifiableMap(new TreeMap<>(aliases));
        Map<String, Integer> oldestVersions = new HashMap<>();
        for (Service service : services) {
            service.operations().forEach(operation -> callees.add(new PublishedOperation(service, operation)));
            oldestVersions.merge(service.name(), service.version(), Math::min);
        }
        oldest = versionOf(null, service -> Objects.equals(oldestVersions.get(service.name()), service.version()));
        for (Service service : services) {
            versions.computeIfAbsent(service.version(), version -> versionOf(version, s -> s.version() == version));
        }
        SetupException.throwIfAny(NameClashDetector.in(this));
    }

    private CatalogVersion versionOf(@Nullable Integer version, Predicate<Service> member) {
        return new CatalogVersion(
                version, callees.stream().filter(c -> member.test(c.service())).toList(), aliases);
    }

    /** Every version of every service. */
    public List<Service> services() {
        return services;
    }

    /** Every operation of every version. */
    public List<PublishedOperation> callees() {
        return Collections.unmodifiableList(callees);
    }

    /** Further names for operations: alias to real name. */
    public Map<String, String> aliases() {
        return aliases;
    }

    /** What a client that names no version sees. */
    public CatalogVersion oldest() {
        return oldest;
    }

    /** The catalog version with no version, then one for each version. */
    public List<CatalogVersion> versions() {
        return Stream.concat(Stream.of(oldest), versions.values().stream()).toList();
    }

    /**
     * The catalog version of this version; null means that none was named.
     *
     * @throws ServiceException {@code not_found} if no service has the version
     */
    public CatalogVersion version(@Nullable Integer version) {
        CatalogVersion catalogVersion = version == null ? oldest : versions.get(version);
        if (catalogVersion == null) {
            throw ServiceException.notFound(
                    "There is no version " + version + "; the versions are " + versions.keySet());
        }
        return catalogVersion;
    }
}
