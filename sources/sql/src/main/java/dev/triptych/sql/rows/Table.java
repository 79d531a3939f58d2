package dev.triptych.sql.rows;

import dev.triptych.api.ServiceException;
import dev.triptych.catalog.MessageText;
import java.util.List;

/**
 * A table or view, as far as callers may see it. A row is an array in the order of the columns.
 *
 * @param key the columns that tell rows apart; empty if none do
 */
public record Table(String sqlName, List<Column> columns, List<Column> key) {
    public Table {
        columns = List.copyOf(columns);
        key = List.copyOf(key);
    }

    /**
     * The column that a caller named.
     *
     * @param parameter where they named it
     */
    Column column(String name, String parameter) {
        for (Column column : columns) {
            if (column.name().equals(name)) {
                return column;
            }
        }
        throw ServiceException.invalid(
                parameter,
                "names " + MessageText.quote(name) + ", which is not a field"
                        + MessageText.hint(
                                name, columns.stream().map(Column::name).toList()));
    }
}
