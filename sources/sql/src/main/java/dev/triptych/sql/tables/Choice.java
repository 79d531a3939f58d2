package dev.triptych.sql.tables;

import dev.triptych.catalog.AccessRule;
import dev.triptych.sql.schema.SqlColumn;
import dev.triptych.sql.schema.SqlTable;
import java.util.List;
import java.util.Map;

/**
 * One table, and all that a data map says or leaves unsaid about it.
 *
 * @param fields public name to column, for the columns that have a type
 */
record Choice(
        String name,
        String singular,
        SqlTable table,
        Map<String, SqlColumn> fields,
        AccessRule read,
        AccessRule write,
        boolean strictDelete) {
    /** Whether callers see the whole primary key, and so can address a row. */
    boolean isKeyed() {
        return !table.key().isEmpty() && table.key().stream().allMatch(this::shows);
    }

    /** The columns that a new row needs and a caller cannot give. */
    List<String> withheld() {
        return table.columns().values().stream()
                .filter(column -> column.isRequired() && !shows(column.name()))
                .map(SqlColumn::name)
                .toList();
    }

    private boolean shows(String column) {
        return fields.values().stream().anyMatch(shown -> shown.name().equals(column));
    }
}
