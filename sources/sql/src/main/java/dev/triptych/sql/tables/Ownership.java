package dev.triptych.sql.tables;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.FieldError;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.CallScope;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.sql.dialect.StoredValues;
import dev.triptych.sql.rows.Column;
import dev.triptych.sql.rows.RowScope;
import dev.triptych.sql.rows.Rows;
import dev.triptych.sql.schema.UnfitValue;
import dev.triptych.sql.service.SqlCall;
import dev.triptych.sql.service.SqlExceptionTranslator;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps a caller who is not an admin to their own rows of one table, and to their own parents of them. */
final class Ownership {
    private final TableModel model;

    /** The relations from this table to those that have an owner. */
    private final List<Relation> ownedParents;

    Ownership(TableModel model, List<Relation> relations) {
        this.model = model;
        this.ownedParents = relations.stream()
                .filter(relation ->
                        relation.child().equals(model) && relation.parent().owner() != null)
                .toList();
    }

    /** The rows of a table that a call may reach. All SQL on a caller's behalf starts from here. */
    static Rows rows(TableModel model, SqlCall call) {
        Column column = model.owner();
        if (column == null || call.scope().caller().isAdmin()) {
            return model.rows.within(new RowScope(null, call.budget()));
        }
        Object owner = identity(model, column, call.scope()).orElseThrow(() -> {
            String claim = requireNonNull(model.config.owner()).claim();
            return new ServiceException(
                    ErrorCode.FORBIDDEN,
                    "The rows of " + model.name + " belong to their owners, so this call needs "
                            + (claim == null
                                    ? "a user who has an account here"
                                    : "a token whose claim " + claim + " names one"));
        });
        return model.rows.within(new RowScope(new RowScope.Owner(column, owner), call.budget()));
    }

    /** The caller's id or claim as a value of the column. Only its usual spelling counts, so that "007" is not 7. */
    private static Optional<Object> identity(TableModel model, Column column, CallScope scope) {
        String claim = requireNonNull(model.config.owner()).claim();
        Object held = claim == null ? scope.caller().id() : claim(scope.claims(), claim);
        if (!(held instanceof String || held instanceof Number)
                || held.toString().isEmpty()) {
            return Optional.empty();
        }
        String text = held.toString();
        if (column.field().type() instanceof EnumType labels && !labels.values().contains(text)) {
            return Optional.empty();
        }
        try {
            Object value = StoredValues.fromText(text, column.type());
            // A column that would cut the text short, or respell it, would hand the row to someone else.
            boolean intact = column.type().problem(value) == null
                    && (!(value instanceof String)
                            || text.codePointCount(0, text.length())
                                    <= column.type().bounds().maxLength());
            return intact && column.scalar().format(value).equalsIgnoreCase(text)
                    ? Optional.of(value)
                    : Optional.empty();
        } catch (IllegalArgumentException unfit) {
            return Optional.empty();
        }
    }

    /** A name that no claim has may be a path, such as {@code org.id}. */
    private static @Nullable Object claim(Map<?, ?> claims, String name) {
        int dot = name.indexOf('.');
        if (!claims.containsKey(name) && dot > 0 && claims.get(name.substring(0, dot)) instanceof Map<?, ?> nested) {
            return claim(nested, name.substring(dot + 1));
        }
        return claims.get(name);
    }

    boolean refersToItself() {
        return ownedParents.stream()
                .anyMatch(relation -> relation.parent().declared.equals(model.declared));
    }

    /** Gives a new row its owner. An admin may name another. */
    void stamp(Map<Column, @Nullable Object> values, SqlCall call) {
        Column column = model.owner();
        if (column == null) {
            return;
        }
        RowScope.Owner owner = rows(model, call).scope().owner();
        if (owner != null) {
            requireOwn(owner, values.get(column));
            values.put(column, owner.value());
        } else if (!values.containsKey(column)) {
            identity(model, column, call.scope()).ifPresent(admin -> values.put(column, admin));
        }
    }

    /** Refuses a change that would give a row away. */
    void requireKept(Map<Column, @Nullable Object> changes, SqlCall call) {
        RowScope.Owner owner = rows(model, call).scope().owner();
        if (owner != null && changes.containsKey(owner.column())) {
            requireOwn(owner, requireNonNullElse(changes.get(owner.column()), ""));
        }
    }

    private static void requireOwn(RowScope.Owner owner, @Nullable Object given) {
        if (given != null && !SameValue.addresses(given, owner.value())) {
            throw ServiceException.of(
                    ErrorCode.FORBIDDEN,
                    List.of(new FieldError(
                            owner.column().name(),
                            "is the row's owner, which only an admin may set to someone else; leave it out")));
        }
    }

    /**
     * Refuses a reference to another's row, exactly as one to a row that does not exist.
     *
     * @param row what is known of the row as it will be
     * @param written the columns that the call sets
     * @param passed the references that this call has already shown to be the caller's
     */
    void requireOwnParents(Map<Column, @Nullable Object> row, Set<Column> written, SqlCall call, Set<Object> passed) {
        if (call.scope().caller().isAdmin()) {
            return;
        }
        for (Relation relation : ownedParents) {
            List<Column> columns = relation.link().columns();
            Map<Column, @Nullable Object> wanted = wanted(relation, row);
            boolean refers = !Collections.disjoint(columns, written)
                    && !wanted.containsValue(null)
                    && !isItself(relation, wanted, row);
            if (refers
                    && passed.add(wanted)
                    && !isOwn(relation.parent(), wanted, wanted.size() == columns.size(), call)) {
                throw SqlExceptionTranslator.missingParent(model.publicNames(columns));
            }
        }
    }

    /**
     * Refuses a new row that a default or a trigger has made refer to another's row.
     *
     * @param sent the values that the insert gave, which have been checked
     */
    void requireOwnDefaults(Map<Column, @Nullable Object> sent, RecordValue stored, SqlCall call, Set<Object> passed) {
        if (ownedParents.isEmpty() || call.scope().caller().isAdmin()) {
            return;
        }
        Map<Column, @Nullable Object> row = new LinkedHashMap<>(sent);
        row.putAll(model.given(stored));
        for (Relation relation : ownedParents) {
            List<Column> columns = relation.link().columns();
            Map<Column, @Nullable Object> wanted = wanted(relation, row);
            boolean filled = wanted.size() == columns.size()
                    && !wanted.containsValue(null)
                    && columns.stream().anyMatch(column -> sent.get(column) == null);
            if (filled && passed.add(wanted) && isAnothers(relation.parent(), wanted, call)) {
                throw SqlExceptionTranslator.missingParent(model.publicNames(columns));
            }
        }
    }

    /** Without a foreign key, a new row's assigned id may well name no row yet. */
    private static boolean isAnothers(TableModel parent, Map<Column, @Nullable Object> wanted, SqlCall call) {
        return parent.rows.count(wanted) > 0 && !isOwn(parent, wanted, true, call);
    }

    /** What is known of a row's parent, by the parent's columns. */
    private static Map<Column, @Nullable Object> wanted(Relation relation, Map<Column, @Nullable Object> row) {
        List<Column> columns = relation.link().columns();
        Map<Column, @Nullable Object> wanted = new LinkedHashMap<>();
        for (int i = 0; i < columns.size(); i++) {
            if (row.containsKey(columns.get(i))) {
                wanted.put(relation.link().parentColumns().get(i), row.get(columns.get(i)));
            }
        }
        return wanted;
    }

    private boolean isItself(
            Relation relation, Map<Column, @Nullable Object> wanted, Map<Column, @Nullable Object> row) {
        return relation.parent().equals(model)
                && wanted.size() == relation.link().columns().size()
                && wanted.entrySet().stream().allMatch(part -> Objects.equals(part.getValue(), row.get(part.getKey())));
    }

    /** Where a default supplies a part of the reference, every row that it could then name must be the caller's. */
    private static boolean isOwn(
            TableModel parent, Map<Column, @Nullable Object> wanted, boolean complete, SqlCall call) {
        if (wanted.values().stream().anyMatch(UnfitValue.class::isInstance)) {
            return false;
        }
        long own = rows(parent, call).count(wanted);
        return own > 0 && (complete || own == parent.rows.count(wanted));
    }
}
