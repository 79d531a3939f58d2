package dev.triptych.sql.schema;

import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.catalog.ValueBounds;
import dev.triptych.sql.rows.Column;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * A SQL type in the catalog's terms. The scale and the two casts are those of a {@link Column}. An enum is not yet named.
 *
 * @param convertsNumbers whether text that looks like a number is stored as one
 */
public record ColumnType(
        Type type,
        ValueBounds bounds,
        int scale,
        @Nullable String readAs,
        @Nullable String sentAs,
        boolean convertsNumbers) {
    static ColumnType of(Type type) {
        return new ColumnType(type, ValueBounds.NONE, -1, null, null, false);
    }

    /** Text or bytes of at most this length, if that is positive. */
    static ColumnType sized(ScalarType type, long length) {
        return length > 0 && length < Integer.MAX_VALUE
                ? new ColumnType(type, ValueBounds.length(0, (int) length), -1, null, null, false)
                : of(type);
    }

    /** Whole numbers, in the smaller of the two types that holds them. */
    static ColumnType whole(long min, long max) {
        return new ColumnType(
                max <= Integer.MAX_VALUE ? ScalarType.INT : ScalarType.LONG,
                ValueBounds.range(BigDecimal.valueOf(min), BigDecimal.valueOf(max)),
                -1,
                null,
                null,
                false);
    }

    static ColumnType decimal(int precision, int scale) {
        BigDecimal max = new BigDecimal(BigInteger.TEN.pow(precision).subtract(BigInteger.ONE), scale);
        return new ColumnType(
                ScalarType.DECIMAL, ValueBounds.range(max.negate(), max), Math.max(0, scale), null, null, false);
    }

    ColumnType unsigned() {
        return new ColumnType(
                type, bounds.and(ValueBounds.range(BigDecimal.ZERO, null)), scale, readAs, sentAs, convertsNumbers);
    }

    ColumnType readAs(String sqlType) {
        return new ColumnType(type, bounds, scale, sqlType, sentAs, convertsNumbers);
    }

    ColumnType sentAs(String sqlType) {
        return new ColumnType(type, bounds, scale, readAs, sqlType, convertsNumbers);
    }

    ColumnType convertingNumbers() {
        return new ColumnType(type, bounds, scale, readAs, sentAs, true);
    }
}
