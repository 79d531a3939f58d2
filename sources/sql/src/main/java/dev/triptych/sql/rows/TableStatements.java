package dev.triptych.sql.rows;

import java.util.function.Function;
import dev.triptych.api.ServiceException;
import dev.triptych.api.ErrorCode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.dialect.CellReader;
import dev.triptych.sql.jdbc.ChunkReader;
import dev.triptych.sql.jdbc.ReplyBudget;
import dev.triptych.sql.jdbc.Sql;
import dev.triptych.sql.schema.ColumnType;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Renders and runs the statements of one table. Callers choose the shapes, so all tables share one bounded cache. */
final class TableStatements {
    private static final int CHARACTERS = 1 << 20;

    private record Key(TableStatements owner, StatementShape shape) {}

    private static final class Shared {
        static final Cache<Key, String> SQL = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight(CHARACTERS)
                .<Key, String>weigher((key, sql) -> sql.length())
                .build();
    }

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
        return Shared.SQL.get(new Key(this, shape), key -> shape.toSql(new TableSql(database.dialect(), table)));
    }

    Sql.RowReader<@Nullable Object[]> reader(Sql sql, List<Column> columns, ReplyBudget budget) {
        CellReader cells = database.dialect().cellReader(sql);
        List<ColumnType> types = columns.stream().map(Column::type).toList();
        return row -> budget.charge(cells.readRow(row, types, types.size()));
    }

    /** Runs a query that ends in a limit. Rows that may be large are fetched a few at a time, which costs round trips. */
    List<@Nullable Object[]> limited(StatementShape shape, List<Column> columns, BoundValues parameters, int limit, long offset,
            Function<Sql, Sql.RowReader<@Nullable Object[]>> reader) {
        BoundValues all = parameters.copy();
        all.addAsIs(limit);
        all.addAsIs(offset);
        String query = sql(shape);
        try {
            List<@Nullable Object[]> rows = database.read(sql -> widths.isSmall(columns, limit)
                    ? sql.query(query, reader.apply(sql), all.toArray())
                    : ChunkReader.readAll(sql, query, all.toArray(), reader.apply(sql)));
            widths.learn(columns, rows);
            return rows;
        } catch (ServiceException failure) {
            if (failure.code() == ErrorCode.TOO_LARGE) {
                widths.learnTooLarge(columns);
            }
            throw failure;
        }
    }
}
