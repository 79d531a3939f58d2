package dev.triptych.sql.tables;

import dev.triptych.api.Caller;
import dev.triptych.call.Authentication;
import dev.triptych.call.Call;
import dev.triptych.call.CallContext;
import dev.triptych.call.CallPipeline;
import dev.triptych.call.Credentials;
import dev.triptych.call.Input;
import dev.triptych.call.RequestLimits;
import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.Catalog;
import dev.triptych.catalog.CatalogVersion;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.PublishedOperation;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.Service;
import dev.triptych.codec.JsonReader;
import dev.triptych.source.ServiceOptions;
import dev.triptych.sql.DatabaseService;
import dev.triptych.sql.config.DataMap;
import dev.triptych.sql.config.TableConfig;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.database.JdbcUrl;
import dev.triptych.sql.service.LoadReport;
import dev.triptych.sql.service.ServiceContext;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A SQLite file, published and called through the pipeline as an admin. JSON is written with single quotes. */
final class Sandbox implements AutoCloseable {
    final List<String> warnings = new ArrayList<>();
    final Database database;

    private final CallPipeline pipeline = new CallPipeline(
            RequestLimits.DEFAULT,
            (credentials, address) -> new Authentication(new Caller("admin", 1L, Set.of(Caller.ADMIN))),
            (context, call, failure, nanos) -> {});
    private CatalogVersion catalogVersion;

    Sandbox(Path folder, String script) throws SQLException {
        JdbcUrl url = JdbcUrl.sqlite(folder.resolve("shop.db"));
        try (Connection connection = DriverManager.getConnection(url.value());
                Statement statement = connection.createStatement()) {
            statement.executeUpdate(script);
        }
        database = Database.open(url, Database.DEFAULT_TIMEOUT);
    }

    Sandbox publish(Map<String, TableConfig> tables) {
        DataMap map = new DataMap(
                AccessRule.ADMIN, AccessRule.ADMIN, false, List.of(), false, false, tables, Map.of(), Map.of());
        ServiceOptions options = new ServiceOptions(new Service.Identity("shop", 1, true, false));
        LoadReport report = new LoadReport(warnings::add, (what, reason) -> {});
        Service service = new DatabaseService(new ServiceContext(database, map, options, RequestLimits.DEFAULT, report))
                .service();
        catalogVersion = new Catalog(List.of(service), Map.of()).oldest();
        return this;
    }

    static TableConfig entry(String table, String singular, Map<String, String> fields) {
        return new TableConfig(
                table, singular, fields, null, null, null, null, List.of(), List.of(), List.of(), Map.of());
    }

    List<String> operations() {
        return catalogVersion.callees().stream()
                .filter(PublishedOperation::isNamed)
                .map(PublishedOperation::publicName)
                .toList();
    }

    RecordValue call(String operation, String json) {
        return call(operation, (Input.Members) JsonReader.read(json.replace('\'', '"'), RequestLimits.DEFAULT));
    }

    RecordValue call(String operation, Input.Members arguments) {
        CallContext context = new CallContext("test", "127.0.0.1", new Credentials.Password("admin", ""), false, true);
        return (RecordValue)
                pipeline.call(context, new Call(catalogVersion.find(operation), Protocol.JSON_RPC, arguments));
    }

    /** One field of each row that a search finds. */
    List<Object> search(String operation, String search, String field) {
        RecordValue page = call(operation, new Input.Members(Map.of("search", new Input.Text(search))));
        return ((List<?>) page.get("data"))
                .stream().map(row -> ((RecordValue) row).get(field)).toList();
    }

    @Override
    public void close() {
        database.close();
    }
}
