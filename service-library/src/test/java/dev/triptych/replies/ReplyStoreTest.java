package dev.triptych.replies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.triptych.api.Caller;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.database.JdbcUrl;
import dev.triptych.storage.OwnDatabase;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplyStoreTest {
    private static KeyedRequest request(String caller, String key) {
        return new KeyedRequest(new Caller(caller, null, Set.of()), key, new byte[] {1});
    }

    @Test
    void repliesAreBoundedForEachCallerAndExpireButNothingRunsTwiceBefore(@TempDir Path folder) {
        try (Database database = OwnDatabase.open(JdbcUrl.sqlite(folder.resolve("own.db")), Database.DEFAULT_TIMEOUT)) {
            ReplyStore store = new ReplyStore(database, 2500);
            KeyedRequest modest = request("modest", "0");
            assertThat(store.claim(modest)).isEmpty();
            store.finish(modest, new byte[] {7});
            for (int i = 0; i < 4; i++) {
                database.write(sql -> sql.update("update triptych_replies set expires_at = expires_at - 10"));
                assertThat(store.claim(request("busy", "key " + i))).isEmpty();
                store.finish(request("busy", "key " + i), new byte[1000]);
            }
            store.removeExpired();

            assertThatThrownBy(() -> store.claim(request("busy", "key 1")))
                    .hasMessageContaining("has run, but its reply");
            assertThat(store.claim(request("busy", "key 2"))).hasValue(new byte[1000]);
            assertThat(store.claim(modest)).hasValue(new byte[] {7});

            database.write(sql -> sql.update("update triptych_replies set expires_at = expires_at - 86400"));
            assertThat(store.claim(modest)).isEmpty();
            store.removeExpired();
            long left = database.read(sql -> sql.number("select count(*) from triptych_replies"));
            assertThat(left).isEqualTo(1);
        }
    }
}
