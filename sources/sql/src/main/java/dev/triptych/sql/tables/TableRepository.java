package dev.triptych.sql.tables;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.FieldError;
import dev.triptych.api.Page;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.PortableText;
import dev.triptych.catalog.RecordValue;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.rows.Column;
import dev.triptych.sql.rows.Rows;
import dev.triptych.sql.rows.Selection;
import dev.triptych.sql.schema.SqlColumn;
import dev.triptych.sql.schema.SqlTable;
import dev.triptych.sql.service.SqlCall;
import dev.triptych.sql.service.ValueChecks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads and writes the rows of one table for a call, in records and keys. */
final class TableRepository {
    final TableModel model;
    final TableFailures failures;
    final Ownership ownership;

    private final Database database;

    TableRepository(Database database, TableModel model, List<Relation> relations) {
        this.database = database;
        this.model = model;
        this.failures = new TableFailures(database, model);
        this.ownership = new Ownership(model, relations);
    }

    Rows rows(SqlCall call) {
        return Ownership.rows(model, call);
    }

    RecordValue page(SqlCall call, Selection selection) {
        Page<RecordValue> page =
                failures.reading(selection.hasValues(), () -> rows(call).page(selection, model.rowType::of));
        return new RecordValue(model.page, new Object[] {page.data(), page.totalCount(), page.limit(), page.page()});
    }

    /** In a transaction, as for {@code If-Match}, the row then stays as it was read, if the database user can lock it. */
    RecordValue get(SqlCall call, List<Object> key) {
        boolean lock = database.inTransaction() && model.declared.isLockable();
        Optional<Object[]> row = find(rows(call), key, lock);
        // A policy may let the user see a row that they may not lock.
        if (row.isEmpty() && lock && model.declared.has(SqlTable.Trait.ROW_SECURITY)) {
            row = find(rows(call), key, false);
        }
        return model.rowType.of(row.orElseThrow(() -> model.notFound(key)));
    }

    /** The values of some columns of a row that must exist. Nothing is locked. */
    List<@Nullable Object> require(SqlCall call, List<Object> key, List<Column> columns) {
        return Arrays.asList(failures.reading(true, () -> rows(call).uncounted().find(key, columns, false))
                .orElseThrow(() -> model.notFound(key)));
    }

    /**
     * Stores a new row, and returns it as the database then holds it; null if the database user may not read the table.
     *
     * @param fixed the values that the address gives
     */
    @Nullable
    RecordValue create(SqlCall call, RecordValue record, Map<Column, Object> fixed) {
        Map<Column, @Nullable Object> values = model.given(record);
        fixed.forEach((column, value) -> {
            requireSame(column, values.get(column), value);
            values.put(column, value);
        });
        ownership.stamp(values, call);
        ownership.requireOwnParents(values, values.keySet(), call, new HashSet<>());
        Optional<RecordValue> stored =
                failures.writing(values, () -> Optional.ofNullable(new RowInserter(model, rows(call)).insert(values)));
        stored.ifPresent(row -> ownership.requireOwnDefaults(values, row, call, new HashSet<>()));
        return stored.orElse(null);
    }

    /** A field that is left out is emptied if it can be, unless it is the owner or old programs do not know of it. */
    void replace(SqlCall call, List<Object> key, RecordValue record) {
        Map<Column, @Nullable Object> values = model.given(record);
        model.table.columns().stream()
                .filter(column -> column.field().isNullable() && column.field().flow() == Field.Flow.BOTH)
                .filter(column -> !TableModel.isOptIn(column) && !column.equals(model.owner()))
                .forEach(column -> values.putIfAbsent(column, null));
        update(call, key, values, PortableText::firstIllegal);
    }

    RecordValue patch(SqlCall call, List<Object> key, RecordValue changes) {
        update(call, key, model.given(changes), PortableText::firstIllegal);
        return model.rowType.of(find(rows(call), key, false).orElseThrow(() -> model.notFound(key)));
    }

    /**
     * Changes a row. A value that is sent back as it was shown leaves its cell alone, since what is shown is not always
     * what is stored.
     *
     * @param forbidden finds a character that new text may not hold
     * @return the row as it was
     */
    @Nullable
    Object[] update(
            SqlCall call, List<Object> key, Map<Column, @Nullable Object> values, ToIntFunction<String> forbidden) {
        Rows rows = rows(call).uncounted();
        ownership.requireKept(values, call);
        for (int i = 0; i < key.size(); i++) {
            Column column = model.table.key().get(i);
            requireSame(column, values.remove(column), key.get(i));
        }
        // The update would take the same lock.
        @Nullable
        Object[] before = find(rows, key, !values.isEmpty() && model.declared.isLockable())
                .orElseThrow(() -> model.notFound(key));
        Map<Column, @Nullable Object> after = new LinkedHashMap<>();
        Map<Column, @Nullable Object> changes = new LinkedHashMap<>();
        List<Column> unchanged = new ArrayList<>();
        for (int i = 0; i < before.length; i++) {
            Column column = model.table.columns().get(i);
            after.put(column, before[i]);
            if (values.containsKey(column)
                    && SameValue.asShown(
                            values.get(column), before[i], column, call.scope().protocol())) {
                unchanged.add(column);
            } else if (values.containsKey(column)) {
                changes.put(column, values.get(column));
            }
        }
        requireStorable(changes, forbidden);
        after.putAll(changes);
        Optional.ofNullable(rows.scope().owner()).ifPresent(owner -> after.put(owner.column(), owner.value()));
        ownership.requireOwnParents(after, changes.keySet(), call, new HashSet<>());
        List<Column> kept = selfAssigned(unchanged, changes.isEmpty());
        if (!changes.isEmpty() || !kept.isEmpty()) {
            boolean counted = failures.writing(values, () -> rows.writer().update(key, changes, kept));
            if (!counted && !changes.isEmpty()) {
                requireApplied(rows, key, before, changes);
            }
        }
        return before;
    }

    /** Setting a column to itself fires the triggers that a write of it would, and needs the same privilege. */
    private List<Column> selfAssigned(List<Column> unchanged, boolean nothingChanges) {
        if (model.declared.has(SqlTable.Trait.VIEW)) {
            return List.of();
        }
        List<Column> permitted = unchanged.stream()
                .filter(column -> model.definition(column).has(SqlColumn.Trait.UPDATABLE))
                .toList();
        return permitted.isEmpty() && nothingChanges ? unchanged : permitted;
    }

    /** A trigger that makes the change itself, or finds it redundant, counts no row. Neither does one that drops it. */
    private void requireApplied(
            Rows rows, List<Object> key, @Nullable Object[] before, Map<Column, @Nullable Object> changes) {
        Map<Column, @Nullable Object> expected = new LinkedHashMap<>(changes);
        IntStream.range(0, key.size())
                .forEach(i -> expected.put(model.table.key().get(i), key.get(i)));
        boolean untouched = find(rows, key, false)
                .filter(now -> SameValue.rows(now, before))
                .isPresent();
        if (untouched && failures.reading(true, () -> rows.count(expected)) == 0) {
            throw new ServiceException(
                    ErrorCode.CONFLICT, "A rule of the database dropped the change to this " + model.singular);
        }
    }

    boolean delete(SqlCall call, List<Object> key) {
        Rows rows = rows(call).uncounted();
        boolean deleted = failures.writing(
                Map.of(),
                () -> model.declared.has(SqlTable.Trait.DIVERTS_DELETES)
                        ? deleteThroughTrigger(rows, key)
                        : rows.writer().delete(key));
        if (!deleted && model.strictDelete()) {
            throw model.notFound(key);
        }
        return deleted;
    }

    /** A soft delete counts no row, so it shows only in that the row has changed or gone. */
    private boolean deleteThroughTrigger(Rows rows, List<Object> key) {
        List<Column> whole = model.readableColumns();
        Optional<Object[]> before = rows.find(key, whole, false);
        if (before.isEmpty()) {
            return false;
        }
        return rows.writer().delete(key)
                || rows.find(key, whole, false)
                        .filter(now -> SameValue.rows(now, before.get()))
                        .isEmpty();
    }

    /** Finds what is wrong with a new row beyond what its type says. */
    List<FieldError> checkNew(@Nullable Object argument, List<Column> fixed) {
        List<FieldError> errors = missingKey(argument, "", fixed);
        if (argument instanceof RecordValue record) {
            model.given(record)
                    .forEach((column, value) -> ValueChecks.check(column.type(), value, column.name(), errors));
        }
        return errors;
    }

    /** A new row needs its key, unless the database, the address or the caller's id gives that. */
    List<FieldError> missingKey(@Nullable Object argument, String prefix, List<Column> fixed) {
        List<FieldError> errors = new ArrayList<>();
        for (Column column : model.table.key()) {
            boolean needed =
                    model.definition(column).isRequired() && !fixed.contains(column) && !column.equals(model.owner());
            if (needed && argument instanceof RecordValue record && record.get(column.name()) == null) {
                errors.add(new FieldError(prefix + column.name(), "is required"));
            }
        }
        return errors;
    }

    /** Refuses text with a forbidden character, and values that the database would change in silence. */
    static void requireStorable(Map<Column, @Nullable Object> values, ToIntFunction<String> forbidden) {
        List<FieldError> errors = new ArrayList<>();
        values.forEach((column, value) -> {
            ValueChecks.check(column.type(), value, column.name(), errors);
            int illegal = SameValue.firstCharacter(value, forbidden);
            if (illegal >= 0) {
                errors.add(new FieldError(
                        column.name(),
                        String.format(Locale.ROOT, "must not contain U+%04X, which XML cannot carry", illegal)));
            }
        });
        if (!errors.isEmpty()) {
            throw ServiceException.of(ErrorCode.INVALID, errors);
        }
    }

    private Optional<Object[]> find(Rows rows, List<Object> key, boolean lock) {
        return failures.reading(true, () -> rows.find(key, model.table.columns(), lock));
    }

    private static void requireSame(Column column, @Nullable Object given, Object addressed) {
        if (given != null && !SameValue.addresses(given, addressed)) {
            String spelt = addressed instanceof Number
                    ? addressed.toString()
                    : MessageText.quote(column.scalar().format(addressed));
            throw ServiceException.invalid(
                    column.name(), "must be " + spelt + ", as the call addresses it, or be left out");
        }
    }
}
