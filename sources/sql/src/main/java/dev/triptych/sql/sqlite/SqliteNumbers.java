package dev.triptych.sql.sqlite;

import dev.triptych.sql.dialect.StoredValues;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** SQLite has no decimals: it keeps each as a long or a double. */
final class SqliteNumbers {
    private SqliteNumbers() {}

    private static final Pattern NUMBER =
            Pattern.compile("\\s*+[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?\\s*+");
    private static final Pattern AS_SQLITE_WRITES =
            Pattern.compile("0|-?[1-9]\\d{0,17}|(?=.{3,16}$)-?(?!0\\.0000)(?:0|[1-9]\\d*)\\.\\d*[1-9]");

    /** Whether text would read back as it was written, from a column that stores what looks like a number as one. */
    static boolean keeps(String text) {
        return !NUMBER.matcher(text).matches() || AS_SQLITE_WRITES.matcher(text).matches();
    }

    /** Whether the number would read back as it was written. */
    static boolean keeps(BigDecimal decimal) {
        Number stored = stored(decimal);
        return Double.isFinite(stored.doubleValue())
                && StoredValues.decimal(stored).compareTo(decimal) == 0;
    }

    static Number stored(BigDecimal decimal) {
        boolean whole = decimal.stripTrailingZeros().scale() <= 0;
        if (whole && decimal.toBigInteger().bitLength() < Long.SIZE) {
            return decimal.longValue();
        }
        return decimal.doubleValue();
    }
}
