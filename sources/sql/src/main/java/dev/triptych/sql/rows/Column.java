package dev.triptych.sql.rows;

import dev.triptych.catalog.Field;
import dev.triptych.catalog.ScalarType;
import dev.triptych.sql.schema.ColumnType;
import org.jspecify.annotations.Nullable;

/** A column, and the field that callers know it as. */
public record Column(String sqlName, Field field, ColumnType type) {
    /** A column whose SQL type is the plain counterpart of the field's. */
    public static Column of(String sqlName, Field field) {
        return new Column(sqlName, field, ColumnType.of(field.type()));
    }

    public String name() {
        return field.name();
    }

    /** How its values are held; an enum's are text. */
    public ScalarType scalar() {
        return type.scalar();
    }

    /** Columns are looked up for each value of each row, and the field's own hash is slow. */
    @Override
    public int hashCode() {
        return sqlName.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Column column && type.equals(column.type) && sqlName.equals(column.sqlName);
    }
}
