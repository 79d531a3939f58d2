package dev.triptych.sql.database;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Remembers that a database is down. One thread at a time then tries it again, and the others fail at once, so that
 * calls which need it cannot tie up every worker.
 */
final class Outage {
    private static final Logger LOG = LoggerFactory.getLogger(Outage.class);

    private final JdbcUrl url;
    private final AtomicBoolean down = new AtomicBoolean();
    private final Semaphore probe = new Semaphore(1);

    Outage(JdbcUrl url) {
        this.url = url;
    }

    Connection connect(DataSource pool) {
        boolean probing = down.get();
        if (probing && !probe.tryAcquire()) {
            throw unavailable();
        }
        try {
            Connection connection = pool.getConnection();
            if (probing && down.compareAndSet(true, false)) {
                LOG.info("The database {} is back", url);
            }
            return connection;
        } catch (SQLException failure) {
            // With no cause, the pool was only busy.
            if (failure.getCause() != null && down.compareAndSet(false, true)) {
                LOG.warn(
                        "The database {} is down: {}",
                        url,
                        url.redact(String.valueOf(failure.getCause().getMessage())));
            }
            throw unavailable();
        } finally {
            if (probing) {
                probe.release();
            }
        }
    }

    /** Whether a statement failed because the database is gone, full or busy, so that a retry may work. */
    boolean explains(SQLException failure) {
        if (url.engine() == Engine.SQLITE) {
            // BUSY, LOCKED, IOERR, FULL and CANTOPEN.
            return Set.of(5, 6, 10, 13, 14).contains(failure.getErrorCode());
        }
        // Connection, deadlock, resources, and operator intervention; then MariaDB's lock wait and kill.
        // Not SQLTransientException: MariaDB's driver throws that for any state that it does not know.
        return String.valueOf(failure.getSQLState()).matches("(08|40|53|57).*|70100")
                || failure.getErrorCode() == 1205
                || failure instanceof SQLTimeoutException
                || "Connection is closed".equals(failure.getMessage());
    }

    static ServiceException unavailable() {
        return new ServiceException(
                ErrorCode.UNAVAILABLE, "A database that this call needs is down or busy; try again shortly");
    }
}
