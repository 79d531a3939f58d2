package dev.triptych.sql.database;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.sql.dialect.SqlDialect;
import dev.triptych.sql.jdbc.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A connection that is out of its pool, with its transaction, if it has one. It is bound to no thread. */
public final class Lease implements OpenTransaction {
    private final Sql sql;
    private final SqlDialect dialect;
    private PassedCaller caller = PassedCaller.NOBODY;
    private boolean inTransaction;

    Lease(Sql sql, SqlDialect dialect) {
        this.sql = sql;
        this.dialect = dialect;
    }

    public Sql sql() {
        return sql;
    }

    void begin() throws SQLException {
        sql.session().begin(sql);
        inTransaction = true;
    }

    void beginReadOnly() throws SQLException {
        sql.session().beginReadOnly(sql);
        inTransaction = true;
    }

    /** The calls of one transaction may belong to several services, and the caller may change between them. */
    void pass(@Nullable PassedCaller wanted) throws SQLException {
        PassedCaller next = requireNonNullElse(wanted, PassedCaller.NOBODY);
        if (!next.equals(caller)) {
            sql.texts(dialect.passCaller().orElseThrow(), next.userId(), next.roles(), next.claims());
            caller = next;
        }
    }

    @Override
    public Lease lease() {
        return this;
    }

    @Override
    public void commit() throws SQLException {
        sql.session().commit(sql);
        inTransaction = false;
    }

    /** Rolls back what was not committed, and returns the connection. */
    @Override
    public void close() {
        try (Connection connection = sql.connection()) {
            if (inTransaction && !connection.isClosed()) {
                sql.session().rollback(sql);
            }
        } catch (SQLException alreadyOver) {
            // The database ended the transaction itself, or the connection is lost; the cause is already on its way up.
        }
    }
}
