package dev.triptych.sql.database;

import java.sql.SQLException;

/** A thread's transaction, from its first statement on. Closing it undoes whatever was not committed. */
interface OpenTransaction extends AutoCloseable {
    Lease lease();

    /** Returns once the changes are durable. */
    void commit() throws SQLException;

    @Override
    void close();
}
