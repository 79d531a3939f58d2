package dev.triptych.sql.dialect;

import dev.triptych.catalog.AnyType;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.sql.jdbc.ReplyBudget;
import dev.triptych.sql.jdbc.Sql;
import dev.triptych.sql.schema.ColumnType;
import dev.triptych.sql.schema.ResultColumn;
import dev.triptych.sql.schema.UnfitValue;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads results whose columns are known only from JDBC's metadata. */
public final class ResultSets {
    /** The type of the rows of a result whose columns nobody knows before it runs. */
    public static final Type UNKNOWN_ROWS = new ListType(new MapType(AnyType.ANY, true));

    private ResultSets() {}

    /** The columns of a result. The zone is that of date-times which have none. */
    public static List<ResultColumn> columns(@Nullable ResultSetMetaData result, ZoneId zone) throws SQLException {
        List<ResultColumn> columns = new ArrayList<>();
        for (int i = 1; result != null && i <= result.getColumnCount(); i++) {
            columns.add(new ResultColumn(result.getColumnLabel(i), type(result, i, zone)));
        }
        return columns;
    }

    /** Reads each row as a value of {@link #UNKNOWN_ROWS}. A label that repeats gets a number. */
    public static List<Map<String, @Nullable Object>> readUnknown(
            ResultSet result, CellReader cells, ZoneId zone, ReplyBudget budget) throws SQLException {
        List<ResultColumn> columns = columns(result.getMetaData(), zone);
        return Sql.read(result, Integer.MAX_VALUE, row -> {
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            for (int i = 0; i < columns.size(); i++) {
                ResultColumn column = columns.get(i);
                String label = column.name();
                for (int number = 2; values.containsKey(label); number++) {
                    label = column.name() + number;
                }
                values.put(
                        label,
                        asAny(
                                cells.read(row, i + 1, column.type()),
                                column.type().scalar()));
            }
            budget.charge(new Object[] {values});
            return values;
        });
    }

    private static @Nullable Object asAny(@Nullable Object value, ScalarType type) {
        if (value == null || value instanceof Boolean) {
            return value;
        }
        if (value instanceof UnfitValue unfit) {
            return unfit.text();
        }
        return value instanceof Number number ? StoredValues.decimal(number) : type.format(value);
    }

    private static ColumnType type(ResultSetMetaData result, int index, ZoneId zone) throws SQLException {
        String name = result.getColumnTypeName(index).toLowerCase(Locale.ROOT);
        boolean signed = result.isSigned(index);
        return switch (result.getColumnType(index)) {
            case Types.BOOLEAN -> wider(ScalarType.BOOLEAN);
            case Types.BIT -> ColumnType.of(result.getPrecision(index) <= 1 ? ScalarType.BOOLEAN : ScalarType.STRING);
            case Types.TINYINT, Types.SMALLINT -> ColumnType.of(ScalarType.INT);
            case Types.INTEGER -> ColumnType.of(signed ? ScalarType.INT : ScalarType.LONG);
            case Types.BIGINT -> ColumnType.of(signed ? ScalarType.LONG : ScalarType.DECIMAL);
            case Types.REAL, Types.FLOAT -> ColumnType.of(ScalarType.DOUBLE).with(ColumnType.Trait.SINGLE_PRECISION);
            case Types.DOUBLE -> ColumnType.of(name.equals("money") ? ScalarType.STRING : ScalarType.DOUBLE);
            case Types.NUMERIC, Types.DECIMAL -> ColumnType.of(ScalarType.DECIMAL);
            case Types.DATE -> name.equals("year") ? ColumnType.of(ScalarType.INT) : wider(ScalarType.DATE);
            case Types.TIME -> name.endsWith("tz") ? ColumnType.of(ScalarType.STRING) : wider(ScalarType.TIME);
            case Types.TIMESTAMP ->
                name.endsWith("tz")
                        ? wider(ScalarType.DATE_TIME)
                        : wider(ScalarType.DATE_TIME).inZone(zone);
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> ColumnType.of(ScalarType.BYTES);
            default -> ColumnType.of(name.equals("uuid") ? ScalarType.UUID : ScalarType.STRING);
        };
    }

    private static ColumnType wider(ScalarType type) {
        return ColumnType.of(type).with(ColumnType.Trait.WIDER_THAN_TYPE);
    }
}
