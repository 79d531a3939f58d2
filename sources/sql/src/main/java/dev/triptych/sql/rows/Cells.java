package dev.triptych.sql.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.triptych.api.ServiceException;
import dev.triptych.call.InvalidValueException;
import dev.triptych.call.RequestLimits;
import dev.triptych.call.ScalarParser;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.ScalarType;
import dev.triptych.sql.database.Engine;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads rows as catalog values. A stored value that its field's type cannot hold is an error, never a guess. */
final class Cells {
    private static final int LAST_YEAR = 9999;

    private final Engine engine;
    private final boolean textAsBytes;

    /** @param textAsBytes whether text is stored as UTF-8 in SQLite, whose driver hands over bytes much faster */
    Cells(Engine engine, boolean textAsBytes) {
        this.engine = engine;
        this.textAsBytes = textAsBytes;
    }

    /** @param key what names the row in an error */
    @SuppressWarnings("NullAway") // Callers know which columns may be null.
    Object[] read(ResultSet row, List<Column> columns, List<Column> key) throws SQLException {
        Object[] values = new Object[columns.size()];
        for (int i = 0; i < values.length; i++) {
            try {
                values[i] = value(row, i + 1, columns.get(i));
            } catch (InvalidValueException | IllegalArgumentException | SQLDataException misfit) {
                throw misfit(row, columns, key, columns.get(i));
            }
        }
        return values;
    }

    private @Nullable Object value(ResultSet row, int index, Column column) throws SQLException, InvalidValueException {
        ScalarType type = column.scalar();
        if (type == ScalarType.STRING) {
            return text(row, index);
        }
        if (type == ScalarType.BYTES) {
            return row.getBytes(index);
        }
        if (engine == Engine.MARIADB
                && (type == ScalarType.BOOLEAN || type == ScalarType.INT || type == ScalarType.LONG)) {
            // Asked for an object, the driver would make true of any tinyint(1) but 0, and a date of a year.
            long number = row.getLong(index);
            return row.wasNull() ? null : number(column, number);
        }
        if (engine == Engine.POSTGRESQL
                && (type == ScalarType.DATE || type == ScalarType.TIME || type == ScalarType.DATE_TIME)) {
            return temporal(row, index, type);
        }
        Object stored = row.getObject(index);
        if (stored instanceof Number number) {
            return number(column, number);
        }
        if (stored instanceof String text) {
            // MariaDB's way of saying that there is no date.
            return engine == Engine.MARIADB && text.startsWith("0000-00-00")
                    ? null
                    : ScalarParser.parse(type, text, RequestLimits.DEFAULT.digits());
        }
        require(!(stored instanceof byte[]));
        return stored;
    }

    private @Nullable String text(ResultSet row, int index) throws SQLException {
        if (!textAsBytes) {
            return row.getString(index);
        }
        byte[] bytes = row.getBytes(index);
        return bytes == null ? null : new String(bytes, UTF_8);
    }

    private static Object number(Column column, Number stored) {
        boolean whole = stored instanceof Integer || stored instanceof Long;
        require(whole || stored instanceof BigDecimal || Double.isFinite(stored.doubleValue()));
        switch (column.scalar()) {
            case LONG -> {
                require(whole);
                return stored.longValue();
            }
            case INT -> {
                require(whole && stored.longValue() == stored.intValue());
                return stored.intValue();
            }
            case BOOLEAN -> {
                require(whole && (stored.longValue() == 0 || stored.longValue() == 1));
                return stored.longValue() == 1;
            }
            case DOUBLE -> {
                // Widening would turn a float's 0.1 into 0.10000000149.
                return stored instanceof Float ? Double.parseDouble(stored.toString()) : stored.doubleValue();
            }
            case DECIMAL -> {
                BigDecimal exact = whole || stored instanceof Double
                        ? SqliteNumbers.decimal(stored)
                        : new BigDecimal(stored.toString());
                return exact.scale() < column.scale() ? exact.setScale(column.scale()) : exact;
            }
            default -> throw new IllegalArgumentException();
        }
    }

    private static @Nullable Object temporal(ResultSet row, int index, ScalarType type) throws SQLException {
        if (type == ScalarType.TIME) {
            return row.getObject(index, LocalTime.class);
        }
        if (type == ScalarType.DATE) {
            LocalDate day = row.getObject(index, LocalDate.class);
            require(day == null || isPortable(day.getYear()));
            return day;
        }
        OffsetDateTime moment = row.getObject(index, OffsetDateTime.class);
        require(moment == null || isPortable(moment.getYear()));
        return moment == null ? null : moment.toInstant();
    }

    private static boolean isPortable(int year) {
        return year >= 1 && year <= LAST_YEAR;
    }

    private static void require(boolean fits) {
        if (!fits) {
            throw new IllegalArgumentException();
        }
    }

    private static ServiceException misfit(ResultSet row, List<Column> columns, List<Column> key, Column column)
            throws SQLException {
        StringJoiner which = new StringJoiner(":", "the row ", "").setEmptyValue("a row");
        for (Column part : key) {
            which.add(MessageText.printable(String.valueOf(row.getString(columns.indexOf(part) + 1))));
        }
        return ServiceException.conflict(
                column.name(),
                "of " + which + " holds a value that its type, "
                        + column.scalar().label() + ", cannot carry; the row can be read once that is replaced");
    }
}
