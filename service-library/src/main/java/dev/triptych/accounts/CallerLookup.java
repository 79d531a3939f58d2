package dev.triptych.accounts;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.Caller;
import dev.triptych.call.Authentication;
import dev.triptych.call.TokenLookup;
import dev.triptych.storage.OwnStorage;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the user behind a sign-in token, an API key or a certificate. Each call asks the database, so none is stale. */
public final class CallerLookup implements TokenLookup {
    private static final String USER = "select u.id, u.username, u.role";

    /** Without the plus, SQLite would weigh the index on that column, and plan the query again for each use. */
    private static final String BY_TOKENS = USER
            + ", t.token_hash from triptych_tokens t join triptych_users u on u.id = t.user_id"
            + " where u.username is not null and u.password_hash is not null and +t.expires_at > ? and t.token_hash";

    private static final String BY_KEYS = USER
            + ", k.key_hash from triptych_api_keys k join triptych_users u on u.id = k.user_id"
            + " where u.username is not null and (k.expires_at is null or k.expires_at > ?) and k.key_hash";

    private static final String BY_ID = USER + " from triptych_users u where u.username is not null and u.id = ?";

    private final OwnStorage storage;

    public CallerLookup(OwnStorage storage) {
        this.storage = storage;
    }

    @Override
    public Map<String, Authentication> lookUp(Set<String> tokens) {
        Map<String, String> signIns = new HashMap<>();
        Map<String, String> keys = new HashMap<>();
        tokens.forEach(token -> (ApiKeyStore.isKey(token) ? keys : signIns).put(SecureHashes.ofToken(token), token));
        Map<String, Authentication> found = new HashMap<>();
        findAll(BY_TOKENS, signIns, found);
        findAll(BY_KEYS, keys, found);
        return found;
    }

    private void findAll(String query, Map<String, String> tokensByHash, Map<String, Authentication> found) {
        if (tokensByHash.isEmpty()) {
            return;
        }
        // The list is padded to a power of two, so that there are few statements to prepare.
        int places = Integer.highestOneBit(2 * tokensByHash.size() - 1);
        List<Object> parameters = new ArrayList<>(tokensByHash.keySet());
        parameters.addAll(Collections.nCopies(places - parameters.size(), ""));
        parameters.add(0, Instant.now().getEpochSecond());
        String statement = query + " in (?" + ",?".repeat(places - 1) + ")";
        storage.lookUp(sql -> sql.query(statement, row -> Map.entry(row.getString(4), read(row)), parameters.toArray()))
                .forEach(row -> found.put(requireNonNull(tokensByHash.get(row.getKey())), row.getValue()));
    }

    @Nullable
    Authentication byTokenOrKey(String token) {
        return lookUp(Set.of(token)).get(token);
    }

    @Nullable
    Authentication byId(long id) {
        return storage.lookUp(sql -> sql.first(BY_ID, CallerLookup::read, id)).orElse(null);
    }

    private static Authentication read(ResultSet row) throws SQLException {
        return new Authentication(new Caller(row.getString(2), row.getLong(1), Set.of(row.getString(3))));
    }
}
