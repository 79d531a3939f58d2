package dev.triptych.storage;

import dev.triptych.sql.database.Database;
import dev.triptych.sql.database.JdbcUrl;
import java.time.Duration;

/**
 * The connections to Triptych's own database.
 *
 * @param main for operations, those of tables that are published from the same database too
 * @param side for what every call needs: credentials, rates, repeats and health. Operations that hang cannot use it up.
 */
public record OwnStorage(Database main, Database side) implements AutoCloseable {
    private static final Duration SIDE_TIMEOUT = Duration.ofSeconds(3);

    /** See {@link OwnDatabase#open}. */
    public static OwnStorage open(JdbcUrl url, Duration timeout) {
        Database main = OwnDatabase.open(url, timeout);
        try {
            // A file's readers never wait for its one writer.
            return url.file().isPresent() ? of(main) : new OwnStorage(main, Database.openOwned(url, SIDE_TIMEOUT));
        } catch (RuntimeException failure) {
            main.close();
            throw failure;
        }
    }

    /** For a command, which has no other callers to mind. */
    public static OwnStorage of(Database database) {
        return new OwnStorage(database, database);
    }

    /** Reads without holding up writers. Inside a transaction, it sees what that has changed. */
    public <T> T lookUp(Database.Work<T> work) {
        return (main.inTransaction() ? main : side).readAside(work);
    }

    @Override
    public void close() {
        side.close();
        main.close();
    }
}
