package dev.triptych.sql.rows;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.Page;
import dev.triptych.api.ServiceException;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.database.Engine;
import dev.triptych.sql.jdbc.Sql;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rows of one table. A key is a list of values, in the order of the table's key columns. */
public final class Rows {
    private final Database database;
    private final Table table;
    private final Statements statements;
    private final @Nullable String cheapCount;
    private volatile @Nullable Cells cells;

    public Rows(Database database, Table table) {
        this(database, table, null);
    }

    private Rows(Database database, Table table, @Nullable String cheapCount) {
        this.database = database;
        this.table = table;
        this.statements = new Statements(database.engine(), table);
        this.cheapCount = cheapCount;
    }

    /** These rows, with a query that tells how many there are without counting them. It serves when nothing filters. */
    public Rows countedBy(String sql) {
        return new Rows(database, table, sql);
    }

    public Table table() {
        return table;
    }

    /** Reads one page, or fails as {@code invalid} if the search or the sort is. */
    public <T> Page<T> page(Selection selection, Function<Object[], T> convert) {
        Parameters parameters = new Parameters(database.engine());
        Filter filter = filter(selection, parameters);
        String slice = statements.sql(new Shape.Slice(filter, Order.parse(selection.sort, table)));
        @Nullable Object[] filterValues = parameters.toArray();
        long offset = (selection.page - 1L) * selection.limit;
        parameters.addAsIs(selection.limit);
        parameters.addAsIs(offset);
        return database.read(sql -> {
            List<Object[]> rows = sql.query(slice, reader(sql, table.columns()), parameters.toArray());
            long seen = rows.isEmpty() ? 0 : offset + rows.size();
            boolean isLast = rows.size() < selection.limit && seen >= offset;
            // Rows may go between the two queries, but the count never contradicts the page.
            long total = isLast ? seen : Math.max(seen, sql.number(count(filter), filterValues));
            return new Page<>(rows.stream().map(convert).toList(), total, selection.limit, selection.page);
        });
    }

    /** In a transaction, the row then stays as it was read. */
    public Optional<Object[]> find(List<Object> key) {
        // A transaction in SQLite already holds the only lock that there is.
        return first(new Shape.Find(table.key(), database.inTransaction() && database.engine() != Engine.SQLITE), key);
    }

    /** Whether a row has these values in these columns. */
    public boolean has(List<Column> columns, List<Object> values) {
        String count = statements.sql(new Shape.Count(new Filter.In(columns, 1)));
        return database.read(sql -> sql.number(count, parameters(values, List.of()))) > 0;
    }

    /** Stores a row, whose other columns take their defaults, and returns its key; empty if the database dropped it. */
    public Optional<List<Object>> insert(Map<Column, @Nullable Object> values) {
        List<Column> columns = List.copyOf(values.keySet());
        @Nullable Object[] parameters = parameters(values.values(), List.of());
        return database.write(sql -> {
            if (!sql.connection().getMetaData().getDatabaseProductName().equals("MySQL")) {
                return sql.first(statements.sql(new Shape.Insert(columns, true)), reader(sql, table.key()), parameters)
                        .map(Arrays::asList);
            }
            // MySQL has no RETURNING.
            sql.update(statements.sql(new Shape.Insert(columns, false)), parameters);
            Long assigned = sql.number("select last_insert_id()");
            return Optional.of(table.key().stream()
                    .map(column -> requireNonNullElse(values.get(column), (Object) assigned))
                    .toList());
        });
    }

    /** Returns whether there is such a row. */
    public boolean update(List<Object> key, Map<Column, @Nullable Object> values) {
        return values.isEmpty()
                ? has(table.key(), key)
                : change(new Shape.Update(List.copyOf(values.keySet())), parameters(values.values(), key));
    }

    /** Returns whether there was such a row. */
    public boolean delete(List<Object> key) {
        return change(new Shape.Delete(), parameters(List.of(), key));
    }

    private Optional<Object[]> first(Shape.Find shape, List<Object> key) {
        String find = statements.sql(shape);
        List<Object[]> rows =
                database.read(sql -> sql.query(find, reader(sql, table.columns()), parameters(key, List.of())));
        requireOneAtMost(rows.size());
        return rows.stream().findFirst();
    }

    private boolean change(Shape shape, @Nullable Object[] parameters) {
        String change = statements.sql(shape);
        return database.write(sql -> requireOneAtMost(sql.update(change, parameters))) > 0;
    }

    /** In SQLite, keys that differ as stored can read as the same value, such as one moment in two spellings. */
    private static int requireOneAtMost(int rows) {
        if (rows > 1) {
            throw new ServiceException(ErrorCode.CONFLICT, "Several rows have this key; nothing was changed");
        }
        return rows;
    }

    private Filter filter(Selection selection, Parameters parameters) {
        List<Filter> parts = new ArrayList<>();
        selection.demands.forEach(demand -> parts.add(demand.bind(table, parameters)));
        if (selection.search != null && !selection.search.isBlank()) {
            parts.add(Search.bind(selection.search, table, parameters));
        }
        return new Filter.All(parts);
    }

    private String count(Filter filter) {
        return cheapCount != null && filter.equals(Filter.NONE) ? cheapCount : statements.sql(new Shape.Count(filter));
    }

    private @Nullable Object[] parameters(Collection<? extends @Nullable Object> first, List<Object> then) {
        Parameters parameters = new Parameters(database.engine());
        parameters.addAll(first);
        parameters.addAll(then);
        return parameters.toArray();
    }

    private Sql.RowReader<Object[]> reader(Sql sql, List<Column> columns) throws SQLException {
        Cells known = cells;
        Cells ready = known != null
                ? known
                : new Cells(
                        database.engine(),
                        database.engine() == Engine.SQLITE
                                && sql.query("pragma encoding", row -> row.getString(1))
                                        .contains("UTF-8"));
        if (known == null) {
            cells = ready;
        }
        return row -> ready.read(row, columns, table.key());
    }
}
