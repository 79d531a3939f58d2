package dev.triptych.accounts;

import dev.triptych.api.Page;
import dev.triptych.sql.database.Database;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** API keys in SQL. Only the hash of a key is stored. */
public final class ApiKeyStore {
    private static final String PREFIX = "tri_";
    private static final int RANDOM_BYTES = 32;

    /** A sign-in token may begin with the prefix by chance, but it is shorter. */
    private static final int LENGTH = PREFIX.length() + SecureHashes.lengthOfRandom(RANDOM_BYTES);

    private static final String COLUMNS = "select id, user_id, name, created_at, expires_at from triptych_api_keys";

    /** What is known of a key, which is all but the key itself. */
    public record Entry(
            long id,
            long userId,
            String name,
            Instant createdAt,
            @Nullable Instant expiresAt) {}

    private final Database database;

    public ApiKeyStore(Database database) {
        this.database = database;
    }

    /** Whether a header's value is meant as one of our keys, right or wrong. */
    public static boolean isMeantAsKey(String value) {
        return value.startsWith(PREFIX) && value.indexOf('.') < 0;
    }

    public static boolean isKey(String token) {
        return token.length() == LENGTH && isMeantAsKey(token);
    }

    public static String newKey() {
        return PREFIX + SecureHashes.random(RANDOM_BYTES);
    }

    public Entry add(String key, long userId, String name, @Nullable Instant expiresAt) {
        String hash = SecureHashes.ofToken(key);
        return database.write(sql -> {
            sql.update(
                    "insert into triptych_api_keys (user_id, name, key_hash, created_at, expires_at) values (?, ?, ?, ?, ?)",
                    userId,
                    name,
                    hash,
                    Instant.now().getEpochSecond(),
                    expiresAt == null ? null : expiresAt.getEpochSecond());
            return sql.first(COLUMNS + " where key_hash = ?", ApiKeyStore::read, hash)
                    .orElseThrow();
        });
    }

    public Optional<Entry> find(long id) {
        return database.read(sql -> sql.first(COLUMNS + " where id = ?", ApiKeyStore::read, id));
    }

    /** One user's keys, or with null everyone's, the oldest first. */
    public Page<Entry> page(@Nullable Long userId, int page, int limit) {
        String filter = userId == null ? "" : " where user_id = " + userId;
        return database.read(sql -> new Page<>(
                sql.query(
                        COLUMNS + filter + " order by id limit ? offset ?",
                        ApiKeyStore::read,
                        limit,
                        (page - 1L) * limit),
                sql.number("select count(*) from triptych_api_keys" + filter),
                limit,
                page));
    }

    public boolean delete(long id) {
        return database.write(sql -> sql.update("delete from triptych_api_keys where id = ?", id)) > 0;
    }

    private static Entry read(ResultSet row) throws SQLException {
        Instant expiresAt = row.getObject(5) == null ? null : Instant.ofEpochSecond(row.getLong(5));
        return new Entry(
                row.getLong(1), row.getLong(2), row.getString(3), Instant.ofEpochSecond(row.getLong(4)), expiresAt);
    }
}
