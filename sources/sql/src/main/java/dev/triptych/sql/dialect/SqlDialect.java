package dev.triptych.sql.dialect;

import dev.triptych.sql.jdbc.Sql;
import java.sql.SQLException;

/** All that differs between database engines. No other code asks which engine it talks to. */
public interface SqlDialect {
    /** The engine's name in a JDBC URL: sqlite, postgresql or mariadb. */
    String name();

    /** Whether {@code for update} locks rows. Where it does not, a transaction already excludes every other writer. */
    boolean locksRows();

    /** Makes lasting settings that suit Triptych's own data. A published database is never tuned. */
    default void tuneOwnDatabase(Sql sql) throws SQLException {}
}
