package dev.triptych.sql.rows;

import dev.triptych.api.ServiceException;
import dev.triptych.catalog.MessageText;
import dev.triptych.sql.schema.QualifiedName;
import dev.triptych.sql.schema.UnfitValue;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A table or view, as far as callers may see it. A row is an array in the order of the columns.
 *
 * @param key the columns that tell rows apart; empty if none do
 */
public record Table(QualifiedName name, List<Column> columns, List<Column> key) {
    public Table {
        columns = List.copyOf(columns);
        key = List.copyOf(key);
    }

    /** A table in the connection's own schema. */
    public Table(String sqlName, List<Column> columns, List<Column> key) {
        this(new QualifiedName("", sqlName), columns, key);
    }

    /**
     * The column that a caller named.
     *
     * @param parameter where they named it
     */
    public Column column(String field, String parameter) {
        for (Column column : columns) {
            if (column.name().equals(field)) {
                return column;
            }
        }
        throw ServiceException.invalid(
                parameter,
                "names " + MessageText.quote(field) + ", which is not a field"
                        + MessageText.hint(
                                field, columns.stream().map(Column::name).toList()));
    }

    /** The key of a row; empty if there is none, or it is not one that a call can name. */
    public Optional<List<Object>> keyOf(@Nullable Object[] row) {
        return usable(key.stream()
                .<@Nullable Object>map(column -> row[columns.indexOf(column)])
                .toList());
    }

    /** These values, if a statement can look for them. */
    public static Optional<List<Object>> usable(List<@Nullable Object> values) {
        List<Object> present = values.stream()
                .filter(value -> value != null && !(value instanceof UnfitValue))
                .toList();
        return present.isEmpty() || present.size() < values.size() ? Optional.empty() : Optional.of(present);
    }

    /** Values as the key of a map, where arrays would be compared by identity. */
    public static List<Object> asMapKey(List<Object> values) {
        return values.stream()
                .map(value -> value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value)
                .toList();
    }
}
