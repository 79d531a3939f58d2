package dev.triptych.sql.database;

import com.zaxxer.hikari.HikariDataSource;
import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.api.Store;
import dev.triptych.catalog.Backend;
import dev.triptych.sql.dialect.ConnectionSettings;
import dev.triptych.sql.dialect.FailureKind;
import dev.triptych.sql.dialect.SqlDialect;
import dev.triptych.sql.jdbc.ReplyBudget;
import dev.triptych.sql.jdbc.Sql;
import dev.triptych.sql.jdbc.SqlSession;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One database. A transaction belongs to the thread that began it, and takes a connection only at its first statement. */
public final class Database implements Store, AutoCloseable {
    /** How long a statement may take unless configuration says otherwise. */
    public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);

    /** Exports hold a connection for as long as their clients take, so they get only some of the pool. */
    private static final int STREAMS = 4;

    /** Enough that the single writer of a file is never idle. */
    private static final int QUEUED_WRITERS = 4;

    private static final int GROUPED_WRITERS = 32;

    private final JdbcUrl url;
    private final ConnectionSettings settings;
    private final ConnectionPools pools;
    private final OutageTracker outage;
    private final @Nullable FileWatcher file;
    private final @Nullable GroupCommit group;
    private final Map<Connection, SqlSession> sessions = new ConcurrentHashMap<>();
    private final Semaphore streams = new Semaphore(STREAMS);

    @SuppressWarnings("ThreadLocalUsage") // Each database has transactions of its own.
    private final ThreadLocal<@Nullable Transaction> current = new ThreadLocal<>();

    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<@Nullable PassedCaller> caller = new ThreadLocal<>();

    /** Something done with a connection. */
    public interface Work<T> {
        T run(Sql sql) throws SQLException;
    }

    private static final class Transaction {
        @Nullable
        OpenTransaction open;
    }

    private Database(JdbcUrl url, ConnectionSettings settings, ConnectionPools pools) {
        this.url = url;
        this.settings = settings;
        this.pools = pools;
        this.outage = new OutageTracker(url);
        this.file = url.file().map(FileWatcher::new).orElse(null);
        // Not for a published file, whose other programs would wait longer for its lock.
        boolean grouped = settings.owned() && !url.dialect().locksRows();
        this.group = grouped ? new GroupCommit(() -> lease(pools.writers(), Lease::begin), settings.timeout()) : null;
    }

    /**
     * Opens a database that belongs to someone else. It must exist, and nothing about it is changed.
     *
     * @throws SetupException if it cannot be reached
     */
    public static Database open(JdbcUrl url, Duration timeout) {
        return open(url, new ConnectionSettings(timeout, false, ZoneOffset.UTC, 0));
    }

    /** Opens a database that belongs to Triptych, with the settings that suit it. */
    public static Database openOwned(JdbcUrl url, Duration timeout) {
        return open(url, new ConnectionSettings(timeout, true, ZoneOffset.UTC, 0));
    }

    public static Database open(JdbcUrl url, ConnectionSettings settings) {
        return new Database(url, settings, ConnectionPools.open(url, settings));
    }

    /** Stands in for a database where its services are only described, never called. */
    public static Database unopened(JdbcUrl url) {
        Database database = new Database(
                url,
                new ConnectionSettings(DEFAULT_TIMEOUT, true, ZoneOffset.UTC, 0),
                new ConnectionPools(new HikariDataSource(), new HikariDataSource()));
        database.close();
        return database;
    }

    public boolean isOpen() {
        return !pools.writers().isClosed();
    }

    public JdbcUrl url() {
        return url;
    }

    public SqlDialect dialect() {
        return url.dialect();
    }

    /** The zone of its connections, and of date-times that are stored without one. */
    public ZoneId zone() {
        return settings.zone();
    }

    /** How many writers are worth letting in at once. Those that share a commit gain from company. */
    public int concurrentWriters() {
        return group == null ? QUEUED_WRITERS : GROUPED_WRITERS;
    }

    /** What an operation waits for. Writers that queue for a file have their own share, so that readers go on. */
    public Backend backend(boolean writes) {
        if (dialect().locksRows()) {
            return new Backend(url.toString(), ConnectionPools.SERVER_CONNECTIONS);
        }
        return writes
                ? new Backend(url + " (writes)", concurrentWriters())
                : new Backend(url.toString(), ConnectionPools.FILE_READERS);
    }

    /** Whether this thread is inside {@link #transaction}, where a row that is read by its key must be locked. */
    public boolean inTransaction() {
        return current.get() != null;
    }

    /** Tells the database who is calling, in each transaction that the work makes or joins. */
    public <T extends @Nullable Object> T onBehalfOf(PassedCaller passed, Supplier<T> work) {
        caller.set(passed);
        try {
            return work.get();
        } finally {
            caller.remove();
        }
    }

    /** Reads as part of this thread's transaction, if it is in one. */
    public <T> T read(Work<T> work) {
        return inTransaction() ? write(work) : readAside(work);
    }

    /** Reads without beginning a transaction that has not yet begun, and so without holding up writers. */
    public <T> T readAside(Work<T> work) {
        return readAside(work, false);
    }

    private <T> T readAside(Work<T> work, boolean readOnly) {
        Transaction transaction = current.get();
        if (transaction != null && transaction.open != null) {
            return write(work);
        }
        try (Lease lease = leaseReader(readOnly)) {
            return work.run(lease.sql());
        } catch (SQLException failure) {
            throw translated(failure);
        }
    }

    /** Runs SQL that only claims to read. Unless this thread's transaction has begun, the database holds it to that. */
    public <T> T readOnly(Work<T> work) {
        return readAside(work, true);
    }

    /** Runs SQL that begins and ends its own transactions. */
    public <T> T withoutTransaction(Work<T> work) {
        try (Lease lease = lease(pools.writers())) {
            return work.run(lease.sql());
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
            if (transaction.open == null) {
                transaction.open = group == null ? lease(pools.writers(), Lease::begin) : group.join();
            }
            transaction.open.lease().pass(caller.get());
            return work.run(transaction.open.lease().sql());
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
        try {
            T result = work.get();
            if (transaction.open != null) {
                commit(transaction.open);
            }
            return result;
        } finally {
            current.remove();
            if (transaction.open != null) {
                transaction.open.close();
            }
        }
    }

    /** Lends a connection to a reader that outlives its call. */
    public Lease leaseReader() {
        try {
            return leaseReader(false);
        } catch (SQLException failure) {
            throw translated(failure);
        }
    }

    /** Counts one more export, and returns what ends it. */
    public Runnable admitStream() {
        if (!streams.tryAcquire()) {
            throw new ServiceException(
                    ErrorCode.UNAVAILABLE,
                    STREAMS + " exports of this database are already running; try again when one has ended");
        }
        return streams::release;
    }

    /** Whether it answers now. While every connection is in use, it goes by what they last found. */
    public boolean isHealthy() {
        if (pools.isExhausted()) {
            return !outage.isDown();
        }
        try (Lease lease = lease(pools.readers())) {
            lease.sql().session().ping(lease.sql());
            return true;
        } catch (ServiceException | SQLException down) {
            return false;
        }
    }

    /** The failure as callers of this class see it. */
    public RuntimeException translated(SQLException failure) {
        boolean lost = failure instanceof SQLTimeoutException || "Connection is closed".equals(failure.getMessage());
        FailureKind kind = lost ? FailureKind.UNAVAILABLE : dialect().classify(failure);
        return switch (kind) {
            case UNAVAILABLE -> OutageTracker.unavailable();
            case TOO_LARGE -> ReplyBudget.exceeded();
            default -> new StorageException(kind, failure);
        };
    }

    @Override
    public void close() {
        pools.close();
    }

    private void commit(OpenTransaction transaction) {
        try {
            transaction.commit();
        } catch (SQLException failure) {
            RuntimeException translated = translated(failure);
            if (translated instanceof StorageException refused && refused.kind() != FailureKind.UNKNOWN) {
                throw new ServiceException(
                        ErrorCode.CONFLICT,
                        "The changes break a constraint that the database checks at commit; none was stored");
            }
            throw translated;
        }
    }

    private Lease leaseReader(boolean readOnly) throws SQLException {
        PassedCaller passed = caller.get();
        return lease(pools.readers(), lease -> {
            if (readOnly) {
                lease.beginReadOnly();
            } else if (passed != null || lease.sql().session().needsTransaction()) {
                lease.begin();
            }
            lease.pass(passed);
        });
    }

    private interface Preparation {
        void apply(Lease lease) throws SQLException;
    }

    private Lease lease(HikariDataSource pool) throws SQLException {
        return lease(pool, lease -> {});
    }

    private Lease lease(HikariDataSource pool, Preparation preparation) throws SQLException {
        if (file != null && file.isReplaced()) {
            throw new ServiceException(
                    ErrorCode.UNAVAILABLE,
                    "The file of a database that this call needs was replaced or removed; the server must be restarted");
        }
        Connection connection = outage.connect(pool);
        try {
            Sql sql = new Sql(connection, session(connection.unwrap(Connection.class)));
            sql.session().refresh(sql);
            Lease lease = new Lease(sql, dialect());
            preparation.apply(lease);
            return lease;
        } catch (SQLException | RuntimeException failure) {
            connection.close();
            throw failure;
        }
    }

    private SqlSession session(Connection physical) throws SQLException {
        SqlSession session = sessions.get(physical);
        if (session == null) {
            sessions.keySet().removeIf(Database::isClosed);
            session = dialect().connect(physical, settings);
            sessions.put(physical, session);
        }
        return session;
    }

    private static boolean isClosed(Connection connection) {
        try {
            return connection.isClosed();
        } catch (SQLException unusable) {
            return true;
        }
    }
}
