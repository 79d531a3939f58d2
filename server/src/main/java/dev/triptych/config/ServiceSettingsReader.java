package dev.triptych.config;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.Service;
import dev.triptych.tables.DataMap;
import dev.triptych.tables.TableMap;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the {@code services} section, data maps included. */
final class ServiceSettingsReader {
    private record Rights(@Nullable AccessRule read, @Nullable AccessRule write) {}

    private ServiceSettingsReader() {}

    /** @param objects an embedding program's services, by their keys */
    static List<ServiceSettings> readAll(ConfigSection services, Map<String, Object> objects) {
        Set<String> keys = new LinkedHashSet<>(services.keys());
        keys.addAll(objects.keySet());
        return keys.stream()
                .<ServiceSettings>flatMap(key -> read(services, key, objects.get(key)).stream())
                .toList();
    }

    private static Optional<? extends ServiceSettings> read(ConfigSection services, String key, @Nullable Object object) {
        ConfigSection service = services.section(key);
        Service.Identity identity = new Service.Identity(
                service.text("name").orElse(key),
                service.number("version", 1, 1, 1_000_000),
                service.flag("root").orElse(false),
                service.flag("longs-as-strings").orElse(false));
        if (object != null) {
            return Optional.of(new ServiceSettings.JavaObject(
                    identity,
                    services.place(key),
                    object,
                    service.get("access", ServerSettings::access).orElse(null)));
        }
        boolean isClass = service.has("class");
        if (isClass == service.has("database")) {
            services.problem(key, "needs either 'class' or 'database'");
            List.of("jar", "access", "tables", "strict-delete").forEach(service::has);
            return Optional.empty();
        }
        if (isClass) {
            List<Path> jars = service.list("jar", TlsSettings::existing);
            AccessRule access = service.get("access", ServerSettings::access).orElse(null);
            return service.text("class")
                    .filter(name -> !jars.isEmpty() || !service.has("jar"))
                    .map(name -> new ServiceSettings.JavaClass(identity, services.place(key), name, jars, access));
        }
        DataMap map = dataMap(service);
        return service.get("database", ServerSettings::jdbcUrl)
                .map(url -> new ServiceSettings.Tables(identity, services.place(key), url, map));
    }

    private static DataMap dataMap(ConfigSection service) {
        Rights rights = rights(service);
        ConfigSection section = service.section("tables");
        Map<String, TableMap> tables = new LinkedHashMap<>();
        section.keys().forEach(name -> tables.put(name, table(section.section(name))));
        return new DataMap(
                requireNonNullElse(rights.read(), AccessRule.ADMIN),
                requireNonNullElse(rights.write(), AccessRule.ADMIN),
                service.flag("strict-delete").orElse(false),
                service.isWritten("tables") ? tables : null);
    }

    private static TableMap table(ConfigSection table) {
        Rights rights = rights(table);
        ConfigSection section = table.section("fields");
        Map<String, String> fields = new LinkedHashMap<>();
        section.keys().forEach(name -> fields.put(name, section.text(name).orElse(name)));
        return new TableMap(
                table.text("table").orElse(null),
                table.text("singular").orElse(null),
                table.isWritten("fields") ? fields : null,
                rights.read(),
                rights.write(),
                table.flag("strict-delete").orElse(null));
    }

    private static Rights rights(ConfigSection owner) {
        if (owner.isValue("access")) {
            AccessRule both = owner.get("access", ServerSettings::access).orElse(null);
            return new Rights(both, both);
        }
        ConfigSection access = owner.section("access");
        return new Rights(
                access.get("read", ServerSettings::access).orElse(null),
                access.get("write", ServerSettings::access).orElse(null));
    }
}
