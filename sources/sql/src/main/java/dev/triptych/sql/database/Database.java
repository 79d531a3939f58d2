package dev.triptych.sql.database;

import com.zaxxer.hikari.HikariDataSource;
import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.api.Store;
import dev.triptych.sql.dialect.SqlDialect;
import dev.triptych.sql.jdbc.Sql;
import dev.triptych.sql.jdbc.StatementCache;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One database. A transaction belongs to the thread that began it, and takes a connection only at its first statement. */
public final class Database implements Store, AutoCloseable {
    /** How long a statement may take unless configuration says otherwise. */
    public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);

    private final JdbcUrl url;
    private final Pools pools;
    private final Outage outage;
    private final Map<Connection, StatementCache> statements = new ConcurrentHashMap<>();

    @SuppressWarnings("ThreadLocalUsage") // Each database has transactions of its own.
    private final ThreadLocal<@Nullable Transaction> current = new ThreadLocal<>();

    /** Something done with a connection. */
    public interface Work<T> {
        T run(Sql sql) throws SQLException;
    }

    private static final class Transaction {
        @Nullable
        Sql sql;
    }

    private Database(JdbcUrl url, Pools pools) {
        this.url = url;
        this.pools = pools;
        this.outage = new Outage(url);
    }

    /**
     * Opens a database that belongs to someone else. It must exist, and nothing about it is changed.
     *
     * @throws SetupException if it cannot be reached
     */
    public static Database open(JdbcUrl url, Duration timeout) {
        return new Database(url, Pools.open(url, false, timeout));
    }

    /** Stands in for a database where its services are only described, never called. */
    public static Database unopened(JdbcUrl url) {
        Database database = new Database(url, new Pools(new HikariDataSource(), new HikariDataSource()));
        database.close();
        return database;
    }

    public boolean isOpen() {
        return !pools.writers().isClosed();
    }

    /**
     * Opens a database that belongs to Triptych, with the settings that suit it.
     *
     * @throws SetupException if it cannot be reached
     */
    public static Database openOwned(JdbcUrl url, Duration timeout) {
        return new Database(url, Pools.open(url, true, timeout));
    }

    public SqlDialect dialect() {
        return url.dialect();
    }

    public JdbcUrl url() {
        return url;
    }

    public Engine engine() {
        return url.engine();
    }

    /** Whether this thread is inside {@link #transaction}, where a row that is read by its key must be locked. */
    public boolean inTransaction() {
        return current.get() != null;
    }

    /** Reads as part of this thread's transaction, if it is in one. */
    public <T> T read(Work<T> work) {
        return inTransaction() ? write(work) : readAside(work);
    }

    /** Reads without beginning a transaction that has not yet begun, and so without holding up writers. */
    public <T> T readAside(Work<T> work) {
        Transaction transaction = current.get();
        if (transaction != null && transaction.sql != null) {
            return write(work);
        }
        try (Connection connection = outage.connect(pools.readers())) {
            return work.run(sql(connection));
        } catch (SQLException failure) {
            throw translated(failure);
        }
    }

    /** Runs as part of this thread's transaction, or else as a transaction of its own. */
    public <T> T write(Work<T> work) {
        Transaction transaction = current.get();
        if (transaction == null) {
            return transaction(() -> write(work));
        }
        try {
            if (transaction.sql == null) {
                transaction.sql = sql(outage.connect(pools.writers()));
                begin(transaction.sql);
            }
            return work.run(transaction.sql);
        } catch (SQLException failure) {
            throw translated(failure);
        }
    }

    @Override
    public <T extends @Nullable Object> T transaction(Supplier<T> work) {
        if (inTransaction()) {
            return work.get();
        }
        Transaction transaction = new Transaction();
        current.set(transaction);
        boolean committed = false;
        try {
            T result = work.get();
            if (transaction.sql != null) {
                commit(transaction.sql);
            }
            committed = true;
            return result;
        } finally {
            current.remove();
            if (transaction.sql != null) {
                release(transaction.sql, committed);
            }
        }
    }

    /** Whether it answers a query now. */
    public boolean isHealthy() {
        try {
            readAside(sql -> sql.number(engine() == Engine.SQLITE ? "select count(*) from sqlite_master" : "select 1"));
            return engine() != Engine.SQLITE || Files.exists(url.path());
        } catch (ServiceException | StorageException down) {
            return false;
        }
    }

    @Override
    public void close() {
        pools.close();
    }

    /** SQLite's driver would begin the next transaction on each commit, and so hold the write lock while idle. */
    private void begin(Sql sql) throws SQLException {
        if (engine() == Engine.SQLITE) {
            sql.update("begin immediate");
        } else {
            sql.connection().setAutoCommit(false);
        }
    }

    private void commit(Sql sql) {
        try {
            if (engine() == Engine.SQLITE) {
                sql.update("commit");
            } else {
                sql.connection().commit();
            }
        } catch (SQLException failure) {
            RuntimeException translated = translated(failure);
            throw translated instanceof StorageException refused && refused.isConstraintFailure()
                    ? new ServiceException(
                            ErrorCode.CONFLICT,
                            "The changes break a constraint that the database checks at commit; none was stored")
                    : translated;
        }
    }

    private void release(Sql sql, boolean committed) {
        try (Connection connection = sql.connection()) {
            if (!committed && engine() == Engine.SQLITE) {
                sql.update("rollback");
            } else if (!committed) {
                connection.rollback();
            }
        } catch (SQLException alreadyOver) {
            // The database ended the transaction itself, or the connection is lost; the cause is already on its way up.
        }
    }

    private Sql sql(Connection pooled) throws SQLException {
        if (engine() != Engine.SQLITE) {
            return new Sql(pooled, null);
        }
        Connection own = pooled.unwrap(Connection.class);
        StatementCache cache = statements.get(own);
        if (cache == null) {
            statements.values().removeIf(StatementCache::isClosed);
            cache = new StatementCache(own);
            statements.put(own, cache);
        }
        return new Sql(pooled, cache);
    }

    private RuntimeException translated(SQLException failure) {
        return outage.explains(failure) ? Outage.unavailable() : new StorageException(engine(), failure);
    }
}
