package dev.triptych.sql.tables;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.FieldError;
import dev.triptych.api.Page;
import dev.triptych.api.ServiceException;
import dev.triptych.api.Store;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.RecordValue;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.database.Engine;
import dev.triptych.sql.rows.Column;
import dev.triptych.sql.rows.Rows;
import dev.triptych.sql.rows.Selection;
import dev.triptych.sql.rows.SqliteNumbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the operations on one table do, in records and keys. */
final class Records {
    final Published published;

    private final Database database;
    private final List<Column> columns;
    private final Rows rows;
    private final Refusals refusals;

    Records(Database database, Published published) {
        this.database = database;
        this.published = published;
        this.columns = published.table.columns();
        this.rows = new Rows(database, published.table);
        this.refusals = new Refusals(database, published);
    }

    /** Null if writes to this table cannot be rolled back. */
    @Nullable
    Store store() {
        return published.choice.table().rollsBack() ? database : null;
    }

    RecordValue page(Selection selection) {
        Page<Object[]> page = refusals.reading(() -> rows.page(selection, row -> row));
        List<RecordValue> data = new ArrayList<>(page.data().size());
        page.data().forEach(row -> data.add(new RecordValue(published.record, row)));
        return new RecordValue(published.page, new Object[] {data, page.totalCount(), page.limit(), page.page()});
    }

    RecordValue get(List<Object> key) {
        return new RecordValue(
                published.record, refusals.reading(() -> rows.find(key)).orElseThrow(() -> published.notFound(key)));
    }

    void requireRow(List<Object> key) {
        if (!refusals.reading(() -> rows.has(published.table.key(), key))) {
            throw published.notFound(key);
        }
    }

    /**
     * Stores a new row, and returns it as the database then holds it.
     *
     * @param fixed the values that the address gives
     */
    RecordValue create(RecordValue record, Map<Column, Object> fixed) {
        Map<Column, @Nullable Object> values = given(record);
        fixed.forEach((column, value) -> {
            requireSame(column, values.get(column), value);
            values.put(column, value);
        });
        return get(refusals.writing(values, () -> rows.insert(values))
                .orElseThrow(() -> new ServiceException(
                        ErrorCode.CONFLICT, "A rule of the database dropped the new " + published.choice.singular())));
    }

    /** A field that is left out is emptied if it can be, and else stays as it is. */
    void replace(List<Object> key, RecordValue record) {
        Map<Column, @Nullable Object> values = given(record);
        columns.stream()
                .filter(column -> column.field().isNullable() && column.field().flow() == Field.Flow.BOTH)
                .forEach(column -> values.putIfAbsent(column, null));
        update(key, values);
    }

    RecordValue patch(List<Object> key, RecordValue changes) {
        update(key, given(changes));
        return get(key);
    }

    boolean delete(List<Object> key) {
        boolean deleted = refusals.writing(Map.of(), () -> rows.delete(key));
        if (!deleted && published.choice.strictDelete()) {
            throw published.notFound(key);
        }
        return deleted;
    }

    /** Finds the values that the database would change in silence. */
    List<FieldError> check(RecordValue record) {
        List<FieldError> errors = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            if (record.get(i) instanceof String text
                    && published.convertsNumbers(column)
                    && !SqliteNumbers.keeps(text)) {
                errors.add(new FieldError(
                        column.name(),
                        "looks like a number, which SQLite would store in another spelling in this column"));
            }
            if (!(record.get(i) instanceof BigDecimal number)) {
                continue;
            }
            if (column.scale() >= 0 && number.stripTrailingZeros().scale() > column.scale()) {
                errors.add(new FieldError(
                        column.name(),
                        column.scale() == 0
                                ? "must be a whole number"
                                : "must have at most " + column.scale() + " digits after the point"));
            } else if (database.engine() == Engine.SQLITE && !SqliteNumbers.keeps(number)) {
                errors.add(new FieldError(column.name(), "has more digits than SQLite keeps, which is about 15"));
            }
        }
        return errors;
    }

    /** The same for a new row, which also needs its key, unless the database or the address gives that. */
    List<FieldError> checkNew(RecordValue record, List<Column> fixed) {
        List<FieldError> errors = check(record);
        published.table.key().stream()
                .filter(column ->
                        published.needs(column) && !fixed.contains(column) && record.get(column.name()) == null)
                .forEach(column -> errors.add(new FieldError(column.name(), "is required")));
        return errors;
    }

    private void update(List<Object> key, Map<Column, @Nullable Object> values) {
        for (int i = 0; i < key.size(); i++) {
            Column column = published.table.key().get(i);
            requireSame(column, values.remove(column), key.get(i));
        }
        if (!refusals.writing(values, () -> rows.update(key, values))) {
            throw published.notFound(key);
        }
    }

    private Map<Column, @Nullable Object> given(RecordValue record) {
        Map<Column, @Nullable Object> values = new LinkedHashMap<>();
        for (int i = 0; i < columns.size(); i++) {
            if (record.isGiven(i)) {
                values.put(columns.get(i), record.get(i));
            }
        }
        return values;
    }

    private static void requireSame(Column column, @Nullable Object given, Object addressed) {
        boolean same = (given instanceof Number a && addressed instanceof Number b)
                ? new BigDecimal(a.toString()).compareTo(new BigDecimal(b.toString())) == 0
                : Objects.deepEquals(given, addressed);
        if (given != null && !same) {
            String spelt = addressed instanceof Number
                    ? addressed.toString()
                    : MessageText.quote(column.scalar().format(addressed));
            throw ServiceException.invalid(
                    column.name(), "must be " + spelt + ", as the call addresses it, or be left out");
        }
    }
}
