package dev.triptych.sql.mariadb;

import dev.triptych.sql.dialect.ConnectionSettings;
import dev.triptych.sql.jdbc.RowCursor;
import dev.triptych.sql.jdbc.Sql;
import dev.triptych.sql.jdbc.SqlSession;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection to MariaDB or MySQL. */
final class MariaDbSession implements SqlSession {
    private static final Logger LOG = LoggerFactory.getLogger(MariaDbSession.class);

    /** With a fetch size, the driver reads rows as they are asked for, at no cost in round trips. */
    private static final int FETCH_SIZE = 8;

    private final org.mariadb.jdbc.Connection physical;
    private final ConnectionSettings settings;
    private final boolean mySql;
    private @Nullable ZoneOffset offset;

    private MariaDbSession(Connection physical, ConnectionSettings settings) throws SQLException {
        this.physical = physical.unwrap(org.mariadb.jdbc.Connection.class);
        this.settings = settings;
        this.mySql = physical.getMetaData().getDatabaseProductName().equals("MySQL");
    }

    static MariaDbSession open(Connection physical, ConnectionSettings settings) throws SQLException {
        MariaDbSession session = new MariaDbSession(physical, settings);
        new Sql(physical, session)
                .update("set sql_mode = concat(@@sql_mode, ',STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO')");
        return session;
    }

    ZoneId zone() {
        return settings.zone();
    }

    boolean isMySql() {
        return mySql;
    }

    /** The zone is set as its present offset, since a server knows zones by name only if their tables were loaded. */
    @Override
    public void refresh(Sql sql) throws SQLException {
        ZoneOffset now = settings.zone().getRules().getOffset(Instant.now());
        if (!now.equals(offset)) {
            sql.update("set time_zone = ?", now.getId().replace("Z", "+00:00"));
            offset = now;
        }
    }

    @Override
    public String system() {
        return "mariadb";
    }

    @Override
    public PreparedStatement prepare(Connection pooled, String sql) throws SQLException {
        PreparedStatement statement = pooled.prepareStatement(sql);
        statement.setQueryTimeout(settings.timeoutSeconds());
        statement.setFetchSize(FETCH_SIZE);
        return statement;
    }

    @Override
    public boolean hasReturning() {
        return !mySql;
    }

    @Override
    public void beginReadOnly(Sql sql) throws SQLException {
        begin(sql);
        sql.update("start transaction read only");
    }

    /** The server's own time limit would cover all the rows, so each fetch is watched from here. */
    @Override
    public RowCursor cursor(Sql sql, String query, @Nullable Object[] parameters) throws SQLException {
        PreparedStatement statement = prepare(sql.connection(), query);
        statement.setQueryTimeout(0);
        Sql.bind(statement, parameters);
        ResultSet result = watched(statement::executeQuery);
        return new RowCursor() {
            private boolean finished;

            @Override
            public <T> List<T> fetch(int most, Sql.RowReader<T> reader) throws SQLException {
                List<T> rows = watched(() -> Sql.read(result, most, reader));
                finished = rows.size() < most;
                return rows;
            }

            /** The result first: closing the statement would read its remaining rows into memory. */
            @Override
            public void close() throws SQLException {
                try (statement;
                        result) {
                    if (!finished) {
                        cancel();
                    }
                }
            }
        };
    }

    /** Runs a task, and stops its statement in the server if it passes the time limit. */
    <T> T watched(Sql.Task<T> task) throws SQLException {
        CompletableFuture<Boolean> timer = new CompletableFuture<Boolean>()
                .completeOnTimeout(true, settings.timeout().toMillis(), TimeUnit.MILLISECONDS);
        CompletableFuture<Void> cancelling = timer.thenCompose(
                late -> late ? CompletableFuture.runAsync(this::cancel) : CompletableFuture.completedFuture(null));
        T result;
        try {
            result = task.run();
        } finally {
            timer.complete(false);
            // So that the cancellation cannot hit the next statement.
            cancelling.join();
        }
        // A cancelled sleep() just returns.
        if (timer.join()) {
            throw new SQLTimeoutException("The statement took too long");
        }
        return result;
    }

    private void cancel() {
        try {
            physical.cancelCurrentQuery();
        } catch (SQLException failure) {
            LOG.warn("A MariaDB statement could not be cancelled: code {}", failure.getErrorCode());
        }
    }
}
