package dev.triptych.accounts;

import dev.triptych.api.Caller;
import dev.triptych.call.Authentication;
import dev.triptych.sql.jdbc.Sql;
import dev.triptych.storage.OwnStorage;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the user behind a sign-in token, an API key or a certificate. Each call asks the database, so none is stale. */
final class CallerLookup {
    private static final String USER =
            "select u.id, u.username, u.role from triptych_users u where u.username is not null";

    /** Written as a join, SQLite would plan it again for each token, which takes three times as long. */
    private static final String BY_TOKEN = USER
            + " and u.password_hash is not null and u.id = (select user_id from triptych_tokens where token_hash = ? and expires_at > ?)";

    private static final String BY_KEY = USER
            + " and u.id = (select user_id from triptych_api_keys where key_hash = ? and (expires_at is null or expires_at > ?))";

    private final OwnStorage storage;

    CallerLookup(OwnStorage storage) {
        this.storage = storage;
    }

    @Nullable
    Authentication byTokenOrKey(String token) {
        return find(
                ApiKeyStore.isKey(token) ? BY_KEY : BY_TOKEN,
                SecureHashes.ofToken(token),
                Instant.now().getEpochSecond());
    }

    @Nullable
    Authentication byId(long id) {
        return find(USER + " and u.id = ?", id);
    }

    private @Nullable Authentication find(String query, Object... parameters) {
        Sql.RowReader<Caller> caller = row -> new Caller(row.getString(2), row.getLong(1), Set.of(row.getString(3)));
        return storage.lookUp(sql -> sql.first(query, caller, parameters))
                .map(Authentication::new)
                .orElse(null);
    }
}
