package dev.triptych.sql.jdbc;

import dev.triptych.trace.TraceSpan;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs statements on one connection. Values only ever travel as parameters. */
public final class Sql {
    private final Connection connection;
    private final SqlSession session;

    /** Reads the row at which a result stands. */
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** Does something with the row at which a result stands. */
    public interface RowHandler {
        void handle(ResultSet row) throws SQLException;
    }

    /** Runs a statement whose parameters are bound. */
    public interface Execution<T> {
        T run(PreparedStatement statement) throws SQLException;
    }

    /** Work on a connection. */
    public interface Task<T> {
        T run() throws SQLException;
    }

    /** Text whose SQL type the database works out from the statement, as it does for a literal. */
    public record UntypedText(String text) {}

    public Sql(Connection connection, SqlSession session) {
        this.connection = connection;
        this.session = session;
    }

    /** For what this class does not cover, such as metadata. It must not be closed or committed. */
    public Connection connection() {
        return connection;
    }

    public SqlSession session() {
        return session;
    }

    public <T> List<T> query(String sql, RowReader<T> reader, @Nullable Object... parameters) throws SQLException {
        return execute(sql, parameters, statement -> {
            try (ResultSet rows = statement.executeQuery()) {
                return read(rows, Integer.MAX_VALUE, reader);
            }
        });
    }

    public void forEach(String sql, RowHandler handler, @Nullable Object... parameters) throws SQLException {
        RowReader<Boolean> reader = row -> {
            handler.handle(row);
            return true;
        };
        query(sql, reader, parameters);
    }

    public <T> Optional<T> first(String sql, RowReader<T> reader, @Nullable Object... parameters) throws SQLException {
        return query(sql, reader, parameters).stream().findFirst();
    }

    /** The one number that a query selects. */
    public long number(String sql, @Nullable Object... parameters) throws SQLException {
        return first(sql, row -> row.getLong(1), parameters).orElseThrow();
    }

    /** The text in the first column of each row, less the nulls. */
    public List<String> texts(String sql, @Nullable Object... parameters) throws SQLException {
        return query(sql, row -> Optional.ofNullable(row.getString(1)), parameters).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    /** Returns how many rows it changed. */
    public int update(String sql, @Nullable Object... parameters) throws SQLException {
        return execute(sql, parameters, PreparedStatement::executeUpdate);
    }

    /** Starts a query whose rows need not all fit in memory. No other statement may run until the cursor is closed. */
    public RowCursor cursor(String sql, @Nullable Object[] parameters) throws SQLException {
        return traced(sql, () -> session.cursor(this, sql, parameters));
    }

    public <T> T execute(String sql, @Nullable Object[] parameters, Execution<T> execution) throws SQLException {
        return traced(sql, () -> run(sql, parameters, execution));
    }

    private <T> T traced(String sql, Task<T> task) throws SQLException {
        try (TraceSpan span = TraceSpan.client("SQL")) {
            span.with("db.system.name", session.system()).with("db.query.text", sql);
            try {
                return task.run();
            } catch (SQLException failure) {
                span.fail(String.valueOf(failure.getSQLState()));
                throw failure;
            }
        }
    }

    private <T> T run(String sql, @Nullable Object[] parameters, Execution<T> execution) throws SQLException {
        PreparedStatement statement = session.prepare(connection, sql);
        boolean kept = false;
        try {
            bind(statement, parameters);
            T result = execution.run(statement);
            kept = session.keep(sql, statement);
            return result;
        } finally {
            if (!kept) {
                statement.close();
            }
        }
    }

    public static void bind(PreparedStatement statement, @Nullable Object[] parameters) throws SQLException {
        for (int i = 0; i < parameters.length; i++) {
            if (parameters[i] instanceof UntypedText untyped) {
                statement.setObject(i + 1, untyped.text(), java.sql.Types.OTHER);
            } else {
                statement.setObject(i + 1, parameters[i]);
            }
        }
    }

    /** Reads the next rows of a result, up to a number. */
    public static <T> List<T> read(ResultSet result, int most, RowReader<T> reader) throws SQLException {
        List<T> rows = new ArrayList<>();
        while (rows.size() < most && result.next()) {
            rows.add(reader.read(result));
        }
        return rows;
    }
}
