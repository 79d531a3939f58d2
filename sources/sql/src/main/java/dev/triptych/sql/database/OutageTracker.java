package dev.triptych.sql.database;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Remembers that a database is down. One thread at a time then tries it again, and the others fail at once, so that
 * calls which need it cannot tie up every worker.
 */
final class OutageTracker {
    private static final Logger LOG = LoggerFactory.getLogger(OutageTracker.class);

    private final JdbcUrl url;
    private final AtomicBoolean down = new AtomicBoolean();
    private final Semaphore probe = new Semaphore(1);

    OutageTracker(JdbcUrl url) {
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

    boolean isDown() {
        return down.get();
    }

    static ServiceException unavailable() {
        return new ServiceException(
                ErrorCode.UNAVAILABLE, "A database that this call needs is down or busy; try again shortly");
    }
}
