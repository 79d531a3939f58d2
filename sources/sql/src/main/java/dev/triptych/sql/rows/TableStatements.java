package dev.triptych.sql.rows;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.triptych.api.ServiceException;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.dialect.CellReader;
import dev.triptych.sql.dialect.FailureKind;
import dev.triptych.sql.jdbc.ChunkReader;
import dev.triptych.sql.jdbc.ReplyBudget;
import dev.triptych.sql.jdbc.Sql;
import dev.triptych.sql.schema.ColumnType;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Renders and runs the statements of one table. Callers choose the shapes, so all tables share one bounded cache. */
final class TableStatements {
    private static final int CHARACTERS = 1 << 20;

    private record Key(Object owner, StatementShape shape) {}

    private static final class Shared {
        static final Cache<Key, String> SQL = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight(CHARACTERS)
                .<Key, String>weigher((key, sql) -> sql.length())
                .build();
    }

    /** Stands for this object in the shared cache, which must not keep a database that a reload has closed. */
    private final Object identity = new Object();

    private final Database database;
    private final Table table;
    private final RowWidths widths = new RowWidths();

    TableStatements(Database database, Table table) {
        this.database = database;
        this.table = table;
    }

    Database database() {
        return database;
    }

    Table table() {
        return table;
    }

    BoundValues parameters() {
        return new BoundValues(database.dialect());
    }

    String sql(StatementShape shape) {
        return Shared.SQL.get(new Key(identity, shape), key -> shape.toSql(new TableSql(database.dialect(), table)));
    }

    Sql.RowReader<@Nullable Object[]> reader(Sql sql, List<Column> columns, ReplyBudget budget) {
        CellReader cells = database.dialect().cellReader(sql);
        List<ColumnType> types = columns.stream().map(Column::type).toList();
        return row -> budget.charge(cells.readRow(row, types, types.size()));
    }

    /** Runs a query that ends in a limit. Rows that may be large are fetched a few at a time, which costs round trips. */
    List<@Nullable Object[]> limited(
            Sql sql,
            StatementShape shape,
            List<Column> columns,
            BoundValues parameters,
            int limit,
            Sql.RowReader<@Nullable Object[]> reader)
            throws SQLException {
        String query = sql(shape);
        return measured(
                columns,
                () -> isSmall(columns, limit)
                        ? sql.query(query, reader, parameters.toArray())
                        : ChunkReader.readAll(sql, query, parameters.toArray(), reader));
    }

    boolean isSmall(List<Column> columns, int rows) {
        return widths.isSmall(columns, rows);
    }

    /** Runs a read of these columns, and learns from it how wide they are. */
    List<@Nullable Object[]> measured(List<Column> columns, Sql.Task<List<@Nullable Object[]>> read)
            throws SQLException {
        try {
            List<@Nullable Object[]> rows = read.run();
            widths.learn(columns, rows);
            return rows;
        } catch (ServiceException overBudget) {
            widths.learnTooLarge(columns);
            throw overBudget;
        } catch (SQLException failure) {
            if (database.dialect().classify(failure) == FailureKind.TOO_LARGE) {
                widths.learnTooLarge(columns);
            }
            throw failure;
        }
    }
}
