package dev.triptych.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.accounts.AccountManager;
import dev.triptych.accounts.AccountSettings;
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
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.Service;
import dev.triptych.codec.JsonReader;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.database.JdbcUrl;
import dev.triptych.storage.OwnDatabase;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryTest {
    @Test
    void createsAndListsUsersInAFreshFile(@TempDir Path folder) {
        try (Database database = OwnDatabase.open(JdbcUrl.sqlite(folder.resolve("own.db")), Database.DEFAULT_TIMEOUT)) {
            AccountManager accounts = new AccountManager(database, AccountSettings.DEFAULT);
            BuiltInLibrary library = new BuiltInLibrary(database, accounts);
            assertThat(library.createFirstAdmin("a long password")).isTrue();
            CatalogVersion catalogVersion = new Catalog(
                            List.of(library.service(
                                    new Service.Identity(Service.LIBRARY, 1, true, false),
                                    AccessRule.PUBLIC,
                                    () -> true)),
                            Map.of())
                    .oldest();
            CallPipeline pipeline =
                    new CallPipeline(RequestLimits.DEFAULT, accounts, (context, call, failure, nanos) -> {});
            BiFunction<String, String, RecordValue> call = (name, json) -> (RecordValue) pipeline.call(
                    new CallContext(
                            "test", "127.0.0.1", new Credentials.Password("admin", "a long password"), false, true),
                    new Call(catalogVersion.find(name), Protocol.JSON_RPC, (Input.Members)
                            JsonReader.read(json.replace('\'', '"'), RequestLimits.DEFAULT)));

            assertThat(call.apply("createUser", "{'user': {'name': 'Émile', 'age': 36, 'house': ''}}")
                            .get("role"))
                    .isEqualTo("user");
            assertThat(call.apply("createUser", "{'user': {'name': 'Zoe'}}").get("role"))
                    .isEqualTo("user");

            RecordValue first = call.apply("listUsers", "{'limit': 2, 'sort': '-id'}");
            assertThat(first.get("total_count")).isEqualTo(3L);
            assertThat(column(first, "name")).containsExactly("Zoe", "Émile");
            assertThat(column(first, "house")).containsExactly(null, "");
            assertThat(column(call.apply("listUsers", "{'search': 'émi age>30'}"), "age"))
                    .containsExactly(36);
            assertThat(column(call.apply("listFriends", "{'id': 1}"), "id")).isEmpty();
        }
    }

    private static List<Object> column(RecordValue page, String field) {
        return ((List<?>) page.get("data"))
                .stream().map(row -> ((RecordValue) row).get(field)).toList();
    }
}
