package dev.triptych.classes.mapping;

import dev.triptych.api.FieldError;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.catalog.ValueBounds;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A Java type that is published as a scalar.
 *
 * @param expected what to tell a caller whose value has no such Java object; empty if every value has one
 */
record ScalarMapping(
        Type type, ValueBounds bounds, UnaryOperator<Object> in, UnaryOperator<Object> out, String expected)
        implements TypeMapping {
    private static final Map<Class<?>, TypeMapping> KNOWN = new HashMap<>();

    static {
        same(ScalarType.STRING, String.class);
        same(ScalarType.BOOLEAN, Boolean.class);
        same(ScalarType.INT, Integer.class);
        same(ScalarType.LONG, Long.class);
        same(ScalarType.DOUBLE, Double.class);
        same(ScalarType.DECIMAL, BigDecimal.class);
        same(ScalarType.DATE, LocalDate.class);
        same(ScalarType.TIME, LocalTime.class);
        same(ScalarType.DATE_TIME, Instant.class);
        same(ScalarType.UUID, java.util.UUID.class);
        same(ScalarType.BYTES, byte[].class);

        narrow(Short.class, Short.MIN_VALUE, Short.MAX_VALUE, Integer::shortValue);
        narrow(Byte.class, Byte.MIN_VALUE, Byte.MAX_VALUE, Integer::byteValue);
        converted(
                ScalarType.DOUBLE,
                Double.class,
                Float.class,
                ScalarMapping::toFloat,
                f -> Double.valueOf(f.toString()),
                "within the range of a float");
        converted(
                ScalarType.DECIMAL,
                BigDecimal.class,
                BigInteger.class,
                BigDecimal::toBigIntegerExact,
                BigDecimal::new,
                "a whole number");

        moment(OffsetDateTime.class, instant -> instant.atOffset(ZoneOffset.UTC), OffsetDateTime::toInstant);
        moment(ZonedDateTime.class, instant -> instant.atZone(ZoneOffset.UTC), ZonedDateTime::toInstant);
        moment(
                LocalDateTime.class,
                instant -> LocalDateTime.ofInstant(instant, ZoneOffset.UTC),
                local -> local.toInstant(ZoneOffset.UTC));
        moment(Date.class, Date::from, ScalarMapping::toInstant);

        text(Character.class, ScalarMapping::toCharacter, "one character");
        text(URI.class, URI::create, "a URI");
        text(Duration.class, Duration::parse, "a duration such as PT1H30M");
        text(Period.class, Period::parse, "a period such as P1Y2M");
        text(Year.class, Year::parse, "a year such as 2026");
        text(YearMonth.class, YearMonth::parse, "a month such as 2026-12");
        text(MonthDay.class, MonthDay::parse, "a day of the year such as --12-31");
        text(OffsetTime.class, OffsetTime::parse, "a time with an offset, such as 23:59:00+01:00");
        text(ZoneId.class, ZoneId::of, "a time zone such as Europe/Paris");
        text(ZoneOffset.class, ZoneOffset::of, "an offset such as +01:00");
    }

    static @Nullable TypeMapping of(Class<?> type) {
        return KNOWN.get(MethodType.methodType(type).wrap().returnType());
    }

    private static void same(ScalarType type, Class<?> java) {
        KNOWN.put(java, new ScalarMapping(type, ValueBounds.NONE, value -> value, value -> value, ""));
    }

    private static <J extends Number> void narrow(Class<J> java, int min, int max, Function<Integer, J> in) {
        ValueBounds range = ValueBounds.range(BigDecimal.valueOf(min), BigDecimal.valueOf(max));
        KNOWN.put(
                java,
                new ScalarMapping(
                        ScalarType.INT,
                        range,
                        value -> {
                            J narrowed = in.apply((Integer) value);
                            if (narrowed.intValue() != (Integer) value) {
                                throw new ArithmeticException();
                            }
                            return narrowed;
                        },
                        value -> java.cast(value).intValue(),
                        "between " + min + " and " + max));
    }

    private static <J> void moment(Class<J> java, Function<Instant, J> in, Function<J, Instant> out) {
        converted(ScalarType.DATE_TIME, Instant.class, java, in, out, "");
    }

    private static <J> void text(Class<J> java, Function<String, J> parse, String expected) {
        converted(ScalarType.STRING, String.class, java, parse, Object::toString, expected);
    }

    private static <V, J> void converted(
            ScalarType type, Class<V> held, Class<J> java, Function<V, J> in, Function<J, V> out, String expected) {
        KNOWN.put(java, converting(type, held, java, in, out, expected));
    }

    /** @param held the class in which the catalog holds a value of the type */
    static <V, J> TypeMapping converting(
            ScalarType type, Class<V> held, Class<J> java, Function<V, J> in, Function<J, V> out, String expected) {
        return new ScalarMapping(
                type,
                ValueBounds.NONE,
                value -> in.apply(held.cast(value)),
                value -> out.apply(java.cast(value)),
                expected);
    }

    /** A {@code java.sql.Date} is a {@code Date} too, and refuses {@code toInstant}. */
    @SuppressWarnings("JavaUtilDate")
    private static Instant toInstant(Date date) {
        try {
            return date.toInstant();
        } catch (UnsupportedOperationException ofSql) {
            return Instant.ofEpochMilli(date.getTime());
        }
    }

    private static Float toFloat(Double value) {
        float narrowed = value.floatValue();
        if (Float.isInfinite(narrowed) || (narrowed == 0 && value != 0)) {
            throw new ArithmeticException();
        }
        return narrowed;
    }

    private static Character toCharacter(String text) {
        if (text.length() != 1) {
            throw new IllegalArgumentException();
        }
        return text.charAt(0);
    }

    @Override
    public Object toJava(Object value) {
        return in.apply(value);
    }

    @Override
    public Object toValue(Object java, int depth) {
        return out.apply(java);
    }

    @Override
    public void validate(Object value, String path, List<FieldError> errors) {
        if (expected.isEmpty()) {
            return;
        }
        try {
            Object unused = toJava(value);
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException misfit) {
            errors.add(new FieldError(path, "must be " + expected));
        }
    }
}
