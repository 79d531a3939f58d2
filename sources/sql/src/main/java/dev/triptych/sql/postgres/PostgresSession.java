package dev.triptych.sql.postgres;

import dev.triptych.sql.dialect.ConnectionSettings;
import dev.triptych.sql.jdbc.RowCursor;
import dev.triptych.sql.jdbc.Sql;
import dev.triptych.sql.jdbc.SqlSession;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;

/** One connection to PostgreSQL, or to a pooler that lends it another backend for each transaction. */
final class PostgresSession implements SqlSession {
    /** An operator of an extension, such as citext's equality, is found only on the search path. Text's would be used. */
    private static final String SEARCH_PATH = """
            select current_setting('search_path') || ', ' || string_agg(distinct quote_ident(n.nspname), ', ')
            from pg_extension e join pg_namespace n on n.oid = e.extnamespace
            where current_schema() is not null and n.nspname <> all (current_schemas(true))
              and has_schema_privilege(n.oid, 'usage') and exists (select from pg_opclass where opcnamespace = n.oid)""";

    /** A shorter limit that the role has stays. */
    private static final String TIME_LIMIT =
            "select set_config(name, cast(least(nullif(cast(setting as bigint), 0), ?) as text), false)"
                    + " from pg_settings where name = 'statement_timeout'";

    private static final String COMMIT = "commit";

    private final ConnectionSettings settings;

    /** What each transaction must set, since behind a pooler a lasting setting would reach other clients. */
    private @Nullable String localSearchPath;

    /** Whether the server enforces the time limit, which spares the driver a timer for each statement. */
    private boolean serverKeepsTime;

    private PostgresSession(ConnectionSettings settings) {
        this.settings = settings;
    }

    static PostgresSession open(Connection physical, ConnectionSettings settings) throws SQLException {
        PostgresSession session = new PostgresSession(settings);
        Sql sql = new Sql(physical, session);
        PGConnection driver = physical.unwrap(PGConnection.class);
        int threshold = driver.getPrepareThreshold();
        driver.setPrepareThreshold(0);
        // A pooler makes up the process id that it announces. A named statement would be left on some other backend.
        boolean direct = sql.number("select pg_backend_pid()") == driver.getBackendPID();
        // PgBouncer carries this setting from one backend to the next.
        sql.update("set time zone " + zoneLiteral(settings.zone()));
        for (String path : settings.owned() ? List.<String>of() : sql.texts(SEARCH_PATH)) {
            if (direct) {
                sql.texts("select set_config('search_path', ?, false)", path);
            } else {
                session.localSearchPath = path;
            }
        }
        if (direct) {
            sql.texts(TIME_LIMIT, settings.timeout().toMillis());
            session.serverKeepsTime = true;
            driver.setPrepareThreshold(threshold);
        }
        return session;
    }

    /** In a zone's name, PostgreSQL would read the sign of an offset the other way round. */
    private static String zoneLiteral(ZoneId zone) {
        if (zone.normalized() instanceof ZoneOffset offset) {
            return offset.equals(ZoneOffset.UTC) ? "'UTC'" : "interval '" + offset.getId() + "' hour to minute";
        }
        return "'" + zone.getId() + "'";
    }

    ZoneId zone() {
        return settings.zone();
    }

    @Override
    public String system() {
        return "postgresql";
    }

    @Override
    public PreparedStatement prepare(Connection pooled, String sql) throws SQLException {
        PreparedStatement statement = pooled.prepareStatement(sql);
        // The server's limit does not cover a commit.
        if (!serverKeepsTime || sql.equals(COMMIT)) {
            statement.setQueryTimeout(settings.timeoutSeconds());
        }
        return statement;
    }

    @Override
    public boolean takesSeveralQueries() {
        return true;
    }

    @Override
    public boolean needsTransaction() {
        return localSearchPath != null;
    }

    @Override
    public void begin(Sql sql) throws SQLException {
        sql.connection().setAutoCommit(false);
        if (localSearchPath != null) {
            sql.texts("select set_config('search_path', ?, true)", localSearchPath);
        }
    }

    @Override
    public void beginReadOnly(Sql sql) throws SQLException {
        begin(sql);
        sql.update("set transaction read only");
    }

    /** As a statement, so that the time limit also stops a deferred trigger. */
    @Override
    public void commit(Sql sql) throws SQLException {
        sql.update(COMMIT);
    }

    /** Declared in SQL, since the driver's own cursors are named statements. */
    @Override
    public RowCursor cursor(Sql sql, String query, @Nullable Object[] parameters) throws SQLException {
        boolean ownTransaction = sql.connection().getAutoCommit();
        if (ownTransaction) {
            begin(sql);
        }
        sql.update("declare triptych_rows no scroll cursor for " + query, parameters);
        return new RowCursor() {
            @Override
            public <T> List<T> fetch(int most, Sql.RowReader<T> reader) throws SQLException {
                return fetchFrom(sql, "triptych_rows", most, rows -> Sql.read(rows, most, reader));
            }

            @Override
            public void close() throws SQLException {
                if (ownTransaction) {
                    sql.connection().setAutoCommit(true);
                } else {
                    sql.update("close triptych_rows");
                }
            }
        };
    }

    /** Not prepared, since the same text fetches other columns each time. */
    <T> T fetchFrom(Sql sql, String cursor, int most, Sql.RowReader<T> wholeResult) throws SQLException {
        try (Statement statement = sql.connection().createStatement()) {
            statement.setQueryTimeout(settings.timeoutSeconds());
            try (ResultSet rows = statement.executeQuery("fetch " + most + " from " + cursor)) {
                return wholeResult.read(rows);
            }
        }
    }
}
