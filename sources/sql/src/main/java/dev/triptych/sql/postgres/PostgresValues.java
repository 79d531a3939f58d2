package dev.triptych.sql.postgres;

import dev.triptych.catalog.ListType;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.ScalarType;
import dev.triptych.sql.dialect.StoredValues;
import dev.triptych.sql.jdbc.Sql;
import dev.triptych.sql.schema.ColumnType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Converts between PostgreSQL's values and the catalog's. Arrays and composite values travel in their text form. */
final class PostgresValues {
    /** Text that takes its type from the statement around it, so that it can also stand for an enum or a range. */
    static final ColumnType UNTYPED = ColumnType.of(ScalarType.STRING);

    private static final HexFormat HEX = HexFormat.of();

    private PostgresValues() {}

    static @Nullable Object read(ResultSet row, int index, ColumnType type) throws SQLException {
        Object value = switch (type.scalar()) {
            case BYTES -> row.getBytes(index);
            case DATE -> row.getObject(index, LocalDate.class);
            case DATE_TIME -> row.getObject(index, OffsetDateTime.class);
            case STRING, TIME, DECIMAL -> row.getString(index);
            default -> row.getObject(index);
        };
        if (value instanceof String text) {
            return parse(text, type);
        }
        if (value instanceof Number number) {
            return StoredValues.fromNumber(number, type);
        }
        if (value instanceof LocalDate day) {
            StoredValues.requirePortableYear(day.getYear());
        }
        return value instanceof OffsetDateTime moment ? instant(moment, type.zone()) : value;
    }

    /** The driver gives a timestamp that has no zone the offset 0. */
    private static Instant instant(OffsetDateTime moment, @Nullable ZoneId zone) {
        StoredValues.requirePortableYear(moment.getYear());
        return zone == null
                ? moment.toInstant()
                : moment.atZoneSimilarLocal(zone).toInstant();
    }

    private static Object parse(String text, ColumnType type) {
        if (type.type() instanceof ListType) {
            return items(text, type.parts().get(0));
        }
        if (type.type() instanceof RecordType record) {
            return fields(text, record, type.parts());
        }
        return switch (type.scalar()) {
            case STRING -> text;
            case BOOLEAN -> text.equals("t");
            case BYTES -> bytes(text);
            case DECIMAL -> StoredValues.fromNumber(decimal(text), type);
            case TIME -> LocalTime.parse(text);
            default -> StoredValues.fromText(text, type);
        };
    }

    private static byte[] bytes(String text) {
        StoredValues.require(text.startsWith("\\x"));
        return HEX.parseHex(text, 2, text.length());
    }

    /** Where no cast can be put around it, money comes spelt for the server's locale, as in -$1,234.50. */
    private static BigDecimal decimal(String text) {
        try {
            return new BigDecimal(text);
        } catch (NumberFormatException money) {
            BigDecimal amount = new BigDecimal(new BigInteger(text.replaceAll("\\D", "")), 2);
            return text.contains("-") || text.contains("(") ? amount.negate() : amount;
        }
    }

    private static List<@Nullable Object> items(String literal, ColumnType item) {
        boolean nested = item.type() instanceof ListType && item.sqlName().isEmpty();
        // Other bounds than from 1 stand in front of the brace, and a list cannot hold them.
        StoredValues.require(literal.equals("{}") || (literal.startsWith("{") && literal.startsWith("{{") == nested));
        List<@Nullable Object> items = new ArrayList<>();
        PostgresLiterals.splitArray(literal).forEach(text -> items.add(text == null ? null : parse(text, item)));
        return items;
    }

    private static RecordValue fields(String literal, RecordType record, List<ColumnType> types) {
        List<@Nullable String> texts = PostgresLiterals.splitComposite(literal);
        StoredValues.require(texts.size() == types.size());
        @Nullable Object[] values = new Object[types.size()];
        for (int i = 0; i < values.length; i++) {
            String text = texts.get(i);
            values[i] = text == null ? null : parse(text, types.get(i));
        }
        return new RecordValue(record, values);
    }

    @SuppressWarnings("ReferenceEquality") // The constant is a marker.
    static Object parameter(Object value, ColumnType type) {
        if (type == UNTYPED) {
            return new Sql.UntypedText((String) value);
        }
        if (value instanceof Instant instant) {
            return instant.atOffset(ZoneOffset.UTC);
        }
        return type.parts().isEmpty() ? value : literal(value, type);
    }

    /** The text that PostgreSQL reads as this value. */
    static String literal(Object value, ColumnType type) {
        if (value instanceof List<?> items) {
            ColumnType item = type.parts().get(0);
            boolean nested = item.type() instanceof ListType && item.sqlName().isEmpty();
            StringJoiner array = new StringJoiner(",", "{", "}");
            for (Object each : items) {
                if (each == null) {
                    array.add("NULL");
                } else {
                    array.add(nested ? literal(each, item) : PostgresLiterals.quote(literal(each, item)));
                }
            }
            return array.toString();
        }
        if (value instanceof RecordValue record) {
            StringJoiner composite = new StringJoiner(",", "(", ")");
            for (int i = 0; i < type.parts().size(); i++) {
                Object field = record.get(i);
                composite.add(
                        field == null
                                ? ""
                                : PostgresLiterals.quote(
                                        literal(field, type.parts().get(i))));
            }
            return composite.toString();
        }
        if (value instanceof byte[] bytes) {
            return "\\x" + HEX.formatHex(bytes);
        }
        return type.zone() == null
                ? type.scalar().format(value)
                : StoredValues.toText(value, type).toString();
    }
}
