package dev.triptych.sql.dialect;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.triptych.call.InvalidValueException;
import dev.triptych.call.RequestLimits;
import dev.triptych.call.ScalarParser;
import dev.triptych.catalog.ScalarType;
import dev.triptych.sql.schema.ColumnType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;

/** The conversions that dialects share. Each throws {@link IllegalArgumentException} for a value that does not fit. */
public final class StoredValues {
    private static final int LAST_YEAR = 9999;
    private static final Pattern OFFSET = Pattern.compile("(?i):\\d\\d(\\.\\d+)?\\s*(z|[+-]\\d.*)$");
    private static final DateTimeFormatter DATE_TIME = new DateTimeFormatterBuilder()
            .append(DateTimeFormatter.ISO_LOCAL_DATE)
            .appendLiteral(' ')
            .append(DateTimeFormatter.ISO_LOCAL_TIME)
            .toFormatter(Locale.ROOT);

    private StoredValues() {}

    public static Object fromNumber(Number stored, ColumnType type) {
        boolean whole = stored instanceof Integer || stored instanceof Long;
        require(whole || stored instanceof BigDecimal || Double.isFinite(stored.doubleValue()));
        switch (type.scalar()) {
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
                return type.has(ColumnType.Trait.SINGLE_PRECISION)
                        ? Double.parseDouble(NumberOutput.toString(stored.floatValue(), true))
                        : stored.doubleValue();
            }
            case DECIMAL -> {
                BigDecimal exact = decimal(stored);
                return exact.scale() < type.scale() ? exact.setScale(type.scale()) : exact;
            }
            default -> throw new IllegalArgumentException();
        }
    }

    public static BigDecimal decimal(Number stored) {
        if (stored instanceof BigDecimal exact) {
            return exact;
        }
        if (!(stored instanceof Double real)) {
            return new BigDecimal(stored.toString());
        }
        // Jackson finds the shortest digits that give this double, which Java 17 does not always.
        BigDecimal shortest = new BigDecimal(NumberOutput.toString(real, true)).stripTrailingZeros();
        return shortest.scale() < 0 ? shortest.setScale(0) : shortest;
    }

    /** Reads text as a caller might spell it. A date-time with no offset is in the type's zone. */
    public static Object fromText(String text, ColumnType type) {
        Object value;
        try {
            value = ScalarParser.parse(type.scalar(), text, RequestLimits.DEFAULT.digits());
        } catch (InvalidValueException unfit) {
            throw new IllegalArgumentException(unfit);
        }
        ZoneId zone = type.zone();
        if (value instanceof Instant asUtc
                && zone != null
                && !zone.equals(ZoneOffset.UTC)
                && !OFFSET.matcher(text).find()) {
            return asUtc.atZone(ZoneOffset.UTC).withZoneSameLocal(zone).toInstant();
        }
        return value;
    }

    /** A date, time or UUID as text, which no driver shifts into the machine's time zone. Others stay as they are. */
    public static Object toText(Object value, ColumnType type) {
        if (value instanceof Instant instant) {
            return DATE_TIME.format(instant.atZone(requireNonNullElse(type.zone(), ZoneOffset.UTC)));
        }
        if (value instanceof LocalTime) {
            return ScalarType.TIME.format(value);
        }
        return value instanceof LocalDate || value instanceof UUID ? value.toString() : value;
    }

    public static void requirePortableYear(int year) {
        require(year >= 1 && year <= LAST_YEAR);
    }

    public static void require(boolean fits) {
        if (!fits) {
            throw new IllegalArgumentException();
        }
    }
}
