package dev.triptych.sql;

import dev.triptych.api.ServiceException;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.Service;
import dev.triptych.catalog.SetupException;
import dev.triptych.source.ConfigSection;
import dev.triptych.source.ConfigValue;
import dev.triptych.source.ConfiguredService;
import dev.triptych.source.ServiceSource;
import dev.triptych.source.SourceContext;
import dev.triptych.sql.config.DataMap;
import dev.triptych.sql.config.DataMapReader;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.database.JdbcUrl;
import dev.triptych.sql.database.StorageException;
import dev.triptych.sql.dialect.ConnectionSettings;
import dev.triptych.sql.dialect.SqlDialect;
import dev.triptych.sql.service.LoadReport;
import dev.triptych.sql.service.ServiceContext;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Publishes a SQL database: the entries of {@code services} that have {@code database}. */
public final class SqlSource implements ServiceSource {
    private static final String SERVER_ZONE = "server";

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
        DataMap map = DataMapReader.read(entry);
        String zone = entry.get("time-zone", SqlSource::checkedZone).orElse(null);
        return entry.get(key(), value -> JdbcUrl.parse(value.text(), value.folder()))
                .map(url -> context -> load(url, map, zone, context));
    }

    private static String checkedZone(ConfigValue value) {
        try {
            return value.text().equals(SERVER_ZONE)
                    ? SERVER_ZONE
                    : ZoneId.of(value.text()).getId();
        } catch (DateTimeException unknown) {
            throw new SetupException("must be server, or a zone such as Europe/Paris, not "
                    + MessageText.quote(value.text()) + MessageText.hint(value.text(), ZoneId.getAvailableZoneIds()));
        }
    }

    private static Service load(JdbcUrl url, DataMap map, @Nullable String zoneName, SourceContext context) {
        ZoneId zone = zone(url, zoneName, context.queryTimeout()).normalized();
        ConnectionSettings settings = new ConnectionSettings(
                context.queryTimeout(), false, zone, context.limits().replyBytes());
        // Services share a database, and so can commit together, unless their connections need different zones.
        Object key = zone.equals(ZoneOffset.UTC) ? url : List.of(url, zone);
        Database database = context.shared(key, Database.class, () -> Database.open(url, settings));
        context.watchHealth(url, database::isHealthy);
        LoadReport report = new LoadReport(context::warn, context::leaveOut);
        DatabaseService loaded =
                new DatabaseService(new ServiceContext(database, map, context.options(), context.limits(), report));
        Service service = loaded.service();
        if (zoneName == null) {
            loaded.warnOfOtherZone();
        }
        return service;
    }

    private static ZoneId zone(JdbcUrl url, @Nullable String name, Duration timeout) {
        if (!SERVER_ZONE.equals(name)) {
            return name == null ? ZoneOffset.UTC : ZoneId.of(name);
        }
        try (Database database = Database.open(url, timeout)) {
            Optional<SqlDialect.ServerZone> zone = database.read(database.dialect()::serverZone);
            if (zone.isEmpty()) {
                return ZoneId.systemDefault();
            }
            ZoneId id = zone.get().id();
            if (id == null) {
                throw new SetupException("the database calls its time zone "
                        + MessageText.quote(zone.get().name())
                        + ", which does not say which zone that is. Set 'time-zone' to a name such as Europe/Paris.");
            }
            return id;
        } catch (StorageException | ServiceException failure) {
            throw url.unreachable(failure);
        }
    }
}
