package dev.triptych.sql.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** What a dialect keeps for one physical connection, and how that connection runs statements and transactions. */
public interface SqlSession {
    /** The engine, by the name that traces have for it. */
    String system();

    /** Returns a statement that the database stops once it passes the time limit. */
    PreparedStatement prepare(Connection pooled, String sql) throws SQLException;

    /** Offers a used statement for reuse. Returns false if the caller must close it. */
    default boolean keep(String sql, PreparedStatement statement) throws SQLException {
        return false;
    }

    RowCursor cursor(Sql sql, String query, @Nullable Object[] parameters) throws SQLException;

    /** Called each time that the connection is taken from its pool. */
    default void refresh(Sql sql) throws SQLException {}

    /** Whether even a single read needs a transaction, since the connection keeps no settings between two. */
    default boolean needsTransaction() {
        return false;
    }

    /** Whether two queries, separated by a semicolon, can share one round trip. */
    default boolean takesSeveralQueries() {
        return false;
    }

    /** Whether an insert can return the row that it stored. */
    default boolean hasReturning() {
        return true;
    }

    default void begin(Sql sql) throws SQLException {
        sql.connection().setAutoCommit(false);
    }

    /** Begins a transaction in which the database refuses any write. */
    void beginReadOnly(Sql sql) throws SQLException;

    default void commit(Sql sql) throws SQLException {
        sql.connection().commit();
    }

    default void rollback(Sql sql) throws SQLException {
        sql.connection().rollback();
    }

    /** Fails unless the database answers. It waits for no lock. */
    default void ping(Sql sql) throws SQLException {
        sql.number("select 1");
    }
}
