package dev.triptych.sql.dialect;

import dev.triptych.sql.schema.ColumnType;
import dev.triptych.sql.schema.JsonText;
import dev.triptych.sql.schema.UnfitValue;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads stored values as catalog values. One that its type cannot carry becomes an {@link UnfitValue}, never a guess. */
public interface CellReader {
    /** Reads a cell, or throws {@link IllegalArgumentException} if the type cannot carry its value. */
    @Nullable
    Object decode(ResultSet row, int index, ColumnType type) throws SQLException;

    default @Nullable Object read(ResultSet row, int index, ColumnType type) throws SQLException {
        try {
            if (!type.has(ColumnType.Trait.JSON)) {
                return decode(row, index, type);
            }
            String json = row.getString(index);
            return json == null ? null : JsonText.read(json);
        } catch (IllegalArgumentException | DateTimeException unfit) {
            return new UnfitValue(row.getString(index));
        }
    }

    /** Reads the first columns of a row into an array that has room for more. */
    default @Nullable Object[] readRow(ResultSet row, List<ColumnType> types, int length) throws SQLException {
        @Nullable Object[] values = new Object[length];
        for (int i = 0; i < types.size(); i++) {
            values[i] = read(row, i + 1, types.get(i));
        }
        return values;
    }
}
