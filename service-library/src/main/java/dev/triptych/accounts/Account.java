package dev.triptych.accounts;

import dev.triptych.api.Caller;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is stored about someone who can sign in. */
record Account(
        long id,
        String username,
        String role,
        String passwordHash,
        @Nullable String digests) {
    static final String COLUMNS = "u.id, u.username, u.role, u.password_hash, u.password_digests";

    static Account read(ResultSet row) throws SQLException {
        return new Account(row.getLong(1), row.getString(2), row.getString(3), row.getString(4), row.getString(5));
    }

    Caller caller() {
        return new Caller(username, id, Set.of(role));
    }

    @Override
    public String toString() {
        return "Account " + id;
    }
}
