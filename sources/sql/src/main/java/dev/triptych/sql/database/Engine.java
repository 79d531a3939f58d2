package dev.triptych.sql.database;

import dev.triptych.sql.dialect.SqlDialect;
import dev.triptych.sql.jdbc.Sql;
import java.sql.SQLException;
import java.util.Locale;

/** The kinds of database. */
public enum Engine {
    SQLITE,
    POSTGRESQL,
    /** MariaDB or MySQL. */
    MARIADB;

    SqlDialect dialect() {
        Engine engine = this;
        return new SqlDialect() {
            @Override
            public String name() {
                return engine.name().toLowerCase(Locale.ROOT);
            }

            @Override
            public boolean locksRows() {
                return engine != SQLITE;
            }

            @Override
            public void tuneOwnDatabase(Sql sql) throws SQLException {
                if (engine == SQLITE) {
                    sql.query("pragma journal_mode = wal", row -> row.getString(1));
                }
            }
        };
    }
}
