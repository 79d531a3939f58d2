package dev.triptych.sql;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.Service;
import dev.triptych.source.ConfigSection;
import dev.triptych.source.ConfigValue;
import dev.triptych.source.ConfiguredService;
import dev.triptych.source.ServiceSource;
import dev.triptych.source.SourceContext;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.database.JdbcUrl;
import dev.triptych.sql.tables.DataMap;
import dev.triptych.sql.tables.TableMap;
import dev.triptych.sql.tables.TableService;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Publishes a SQL database: the entries of {@code services} that have {@code database}. */
public final class SqlSource implements ServiceSource {
    private record Rights(
            @Nullable AccessRule read, @Nullable AccessRule write) {}

    @Override
    public String key() {
        return "database";
    }

    @Override
    public boolean publishes(String address) {
        return address.startsWith("jdbc:");
    }

    @Override
    public Optional<ConfiguredService> configure(ConfigSection entry) {
        DataMap map = dataMap(entry);
        return entry.get(key(), value -> JdbcUrl.parse(value.text(), value.folder()))
                .map(url -> context -> load(url, map, context));
    }

    private static Service load(JdbcUrl url, DataMap map, SourceContext context) {
        Database database = context.shared(url, Database.class, () -> Database.open(url, context.queryTimeout()));
        context.watchHealth(url, database::isHealthy);
        return TableService.read(context.options().identity(), database, map, context::warn);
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
            AccessRule both = owner.get("access", ConfigValue::access).orElse(null);
            return new Rights(both, both);
        }
        ConfigSection access = owner.section("access");
        return new Rights(
                access.get("read", ConfigValue::access).orElse(null),
                access.get("write", ConfigValue::access).orElse(null));
    }
}
