package dev.triptych.sql.rows;

import dev.triptych.catalog.Field;
import dev.triptych.catalog.ScalarType;
import org.jspecify.annotations.Nullable;

/**
 * A column, and the field that callers know it as.
 *
 * @param scale a decimal's digits after the point, or -1 if they are not fixed
 * @param readAs the SQL type that the column is cast to before it is read or compared, if its own will not do
 * @param sentAs the SQL type that a parameter is cast to, if the database would not convert it unasked
 */
public record Column(
        String sqlName,
        Field field,
        int scale,
        @Nullable String readAs,
        @Nullable String sentAs) {
    /** A column whose SQL type is the plain counterpart of the field's. */
    public static Column of(String sqlName, Field field) {
        return new Column(sqlName, field, -1, null, null);
    }

    public String name() {
        return field.name();
    }

    /** How its values are held; an enum's are text. */
    public ScalarType scalar() {
        return field.type() instanceof ScalarType scalar ? scalar : ScalarType.STRING;
    }
}
