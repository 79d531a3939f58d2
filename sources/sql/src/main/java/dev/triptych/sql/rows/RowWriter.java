package dev.triptych.sql.rows;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.database.StorageException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes the rows of one table, as part of the thread's transaction. */
public final class RowWriter {
    /** More would gain little, and would fill the cache with long statements. */
    private static final int MOST_ROWS = 250;

    private final TableStatements statements;
    private final Database database;
    private final Table table;
    private final RowScope scope;

    RowWriter(TableStatements statements, RowScope scope) {
        this.statements = statements;
        this.database = statements.database();
        this.table = statements.table();
        this.scope = scope;
    }

    /** How many rows one insert of this many columns can take. */
    public static int rowsPerInsert(int columns) {
        return columns == 0 ? 1 : Math.min(MOST_ROWS, BoundValues.MOST / columns);
    }

    /** Whether {@link #insertReturning} can be used. */
    public boolean hasReturning() {
        return database.write(sql -> sql.session().hasReturning());
    }

    /** Stores rows that all give the same columns, and returns them as they were stored, less any that a trigger dropped. */
    public List<@Nullable Object[]> insertReturning(List<Map<Column, @Nullable Object>> rows) {
        List<Column> columns = List.copyOf(rows.get(0).keySet());
        BoundValues parameters = statements.parameters();
        rows.forEach(row -> columns.forEach(column -> parameters.add(column, row.get(column))));
        String insert = statements.sql(new StatementShape.Insert(columns, rows.size(), true));
        return database.write(sql ->
                sql.query(insert, statements.reader(sql, table.columns(), scope.budget()), parameters.toArray()));
    }

    /** Stores a row, and returns whether the database counted it. */
    public boolean insert(Map<Column, @Nullable Object> values) {
        BoundValues parameters = statements.parameters();
        values.forEach(parameters::add);
        return change(new StatementShape.Insert(List.copyOf(values.keySet()), 1, false), parameters) > 0;
    }

    /** The id that the last insert assigned, where there is no {@link #hasReturning}. */
    public long lastInsertId() {
        return database.write(database.dialect()::lastInsertId);
    }

    /**
     * Returns whether the database counted a row, which a trigger may keep it from.
     *
     * @param kept columns to set to what they hold
     */
    public boolean update(List<Object> key, Map<Column, @Nullable Object> values, List<Column> kept) {
        BoundValues parameters = statements.parameters();
        values.forEach(parameters::add);
        StatementShape update = new StatementShape.Update(List.copyOf(values.keySet()), kept, byKey(key, parameters));
        return requireOneAtMost(change(update, parameters)) > 0;
    }

    /** Returns whether the database counted a row. */
    public boolean delete(List<Object> key) {
        BoundValues parameters = statements.parameters();
        return requireOneAtMost(change(new StatementShape.Delete(byKey(key, parameters)), parameters)) > 0;
    }

    /** Runs work whose refusal undoes only itself, so that the transaction can go on. */
    public <T> T withSavepoint(Supplier<T> work) {
        database.write(sql -> sql.update("savepoint triptych"));
        T result;
        try {
            result = work.get();
        } catch (StorageException refused) {
            try {
                database.write(sql -> sql.update("rollback to savepoint triptych"));
            } catch (StorageException gone) {
                // A trigger ended the whole transaction. Whatever ran next would commit alone.
                throw new ServiceException(ErrorCode.CONFLICT, "A rule of the database refused the change");
            }
            throw refused;
        }
        database.write(sql -> sql.update("release savepoint triptych"));
        return result;
    }

    /** Keys that differ as stored can read as the same value, and the key of a view is only a promise. */
    static int requireOneAtMost(int rows) {
        if (rows > 1) {
            throw new ServiceException(ErrorCode.CONFLICT, "Several rows have this key; nothing was changed");
        }
        return rows;
    }

    private Filter byKey(List<Object> key, BoundValues parameters) {
        parameters.add(table.key(), key);
        return Filter.all(new Filter.In(table.key(), 1), scope.bind(parameters));
    }

    private int change(StatementShape shape, BoundValues parameters) {
        String change = statements.sql(shape);
        return database.write(sql -> sql.update(change, parameters.toArray()));
    }
}
