package dev.triptych.sql.jdbc;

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
    private final @Nullable StatementCache cache;

    /** Reads the row at which a result stands. */
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    public Sql(Connection connection, @Nullable StatementCache cache) {
        this.connection = connection;
        this.cache = cache;
    }

    /** For what this class does not cover, such as metadata. It must not be closed or committed. */
    public Connection connection() {
        return connection;
    }

    public <T> List<T> query(String sql, RowReader<T> reader, @Nullable Object... parameters) throws SQLException {
        return execute(sql, parameters, statement -> {
            try (ResultSet row = statement.executeQuery()) {
                List<T> rows = new ArrayList<>();
                while (row.next()) {
                    rows.add(reader.read(row));
                }
                return rows;
            }
        });
    }

    public <T> Optional<T> first(String sql, RowReader<T> reader, @Nullable Object... parameters) throws SQLException {
        List<T> rows = query(sql, reader, parameters);
        return rows.isEmpty() ? Optional.empty() : Optional.of(rows.get(0));
    }

    /** The one number that a query selects. */
    public long number(String sql, @Nullable Object... parameters) throws SQLException {
        return first(sql, row -> row.getLong(1), parameters).orElseThrow();
    }

    /** Returns how many rows it changed. */
    public int update(String sql, @Nullable Object... parameters) throws SQLException {
        return execute(sql, parameters, PreparedStatement::executeUpdate);
    }

    private interface Execution<T> {
        T run(PreparedStatement statement) throws SQLException;
    }

    private <T> T execute(String sql, @Nullable Object[] parameters, Execution<T> execution) throws SQLException {
        PreparedStatement statement = cache == null ? connection.prepareStatement(sql) : cache.take(sql);
        boolean kept = false;
        try {
            for (int i = 0; i < parameters.length; i++) {
                statement.setObject(i + 1, parameters[i]);
            }
            T result = execution.run(statement);
            kept = cache != null && cache.giveBack(sql, statement);
            return result;
        } finally {
            if (!kept) {
                statement.close();
            }
        }
    }
}
