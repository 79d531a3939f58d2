package dev.triptych.sql.sqlite;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.catalog.AnyType;
import dev.triptych.catalog.ScalarType;
import dev.triptych.sql.schema.ColumnType;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A type as a SQLite column declares it, which is a hint only. */
final class SqliteType {
    private static final int ZERO_OR_ONE = 1;
    private static final int WHOLE = 2;
    private static final int REAL = 4;
    private static final int BLOB = 8;
    private static final int TEXT = 16;
    /** Text that spells a value of the declared type. */
    private static final int SPELT = 32;
    /** Text that spells a date and a time, where a date was declared. */
    private static final int MOMENT = 64;

    private static final int INTEGERS = ZERO_OR_ONE | WHOLE;
    private static final int NUMBERS = INTEGERS | REAL;
    private static final Pattern SIZE = Pattern.compile("\\(\\s*(\\d{1,3})\\s*(?:,\\s*(\\d{1,3})\\s*)?\\)");
    private static final Pattern LENGTH = Pattern.compile("\\(\\s*(\\d{1,9})\\s*\\)");
    private static final String HEX = "[0-9a-f]";

    private final String declared;
    private final @Nullable ScalarType meant;

    SqliteType(String declared) {
        this.declared = declared.toUpperCase(Locale.ROOT);
        this.meant = switch (this.declared.split("[ (]", 2)[0]) {
            case "BOOL", "BOOLEAN", "BIT" -> ScalarType.BOOLEAN;
            case "DATE" -> ScalarType.DATE;
            case "TIME" -> ScalarType.TIME;
            case "DATETIME", "TIMESTAMP", "TIMESTAMPTZ" -> ScalarType.DATE_TIME;
            case "UUID", "GUID" -> ScalarType.UUID;
            case "NUMERIC", "DECIMAL", "NUMBER", "MONEY" -> ScalarType.DECIMAL;
            case "BINARY", "VARBINARY", "BYTEA" -> ScalarType.BYTES;
            case "JSON", "STRING" -> ScalarType.STRING;
            default -> byAffinity();
        };
    }

    private @Nullable ScalarType byAffinity() {
        if (declared.contains("INT")) {
            return ScalarType.LONG;
        }
        if (declared.contains("CHAR") || declared.contains("CLOB") || declared.contains("TEXT")) {
            return ScalarType.STRING;
        }
        if (declared.contains("BLOB")) {
            return ScalarType.BYTES;
        }
        return declared.contains("REAL") || declared.contains("FLOA") || declared.contains("DOUB")
                ? ScalarType.DOUBLE
                : null;
    }

    /** Whether every stored value can be read as this type. */
    boolean holdsAnything() {
        return meant == ScalarType.STRING || meant == ScalarType.BYTES;
    }

    /** SQL that gives one bit for the kind of value in a column. */
    String kindOf(String column) {
        String moment = "# glob '[0-9][0-9][0-9][0-9]-*' and # not glob '0000*' and julianday(#) is not null";
        String text = switch (requireNonNullElse(meant, ScalarType.STRING)) {
            case DATE -> "when " + moment + " then iif(date(#) = #, " + SPELT + ", " + MOMENT + ")";
            case DATE_TIME -> "when " + moment + " then " + SPELT;
            case TIME -> "when # glob '[0-2][0-9]:*' and # not glob '24*' and julianday(#) is not null then " + SPELT;
            case UUID ->
                "when # glob '"
                        + String.join("-", HEX.repeat(8), HEX.repeat(4), HEX.repeat(4), HEX.repeat(4), HEX.repeat(12))
                        + "' then " + SPELT;
            default -> "when 0 then 0";
        };
        return ("case typeof(#) when 'integer' then iif(# in (0, 1), " + ZERO_OR_ONE + ", " + WHOLE
                        + ") when 'real' then " + REAL + " when 'blob' then " + BLOB + " when 'text' then case " + text
                        + " else " + TEXT + " end end")
                .replace("#", column);
    }

    /** The declared type if it holds these kinds of value, else the nearest one that does. */
    ColumnType holding(int kinds) {
        ColumnType nearest = nearest(kinds);
        boolean keepsText = declared.isEmpty()
                || declared.equals("ANY")
                || byAffinity() == ScalarType.STRING
                || byAffinity() == ScalarType.BYTES;
        return withSql(nearest).checkedBy(value -> problem(value, keepsText));
    }

    /** The declared type, for a column of a query. With none, the values may be anything. */
    ColumnType inResult() {
        return meant == null ? ColumnType.of(AnyType.ANY) : withSql(asDeclared(meant));
    }

    private static @Nullable String problem(Object value, boolean keepsText) {
        if (value instanceof String text && !keepsText && !SqliteNumbers.keeps(text)) {
            return "looks like a number, which SQLite would store in another spelling in this column";
        }
        if (value instanceof BigDecimal number && !SqliteNumbers.keeps(number)) {
            return "has more digits than SQLite keeps, which is about 15";
        }
        return null;
    }

    private static ColumnType withSql(ColumnType type) {
        // Times are held as text, in which one moment has many spellings.
        UnaryOperator<String> moment = value -> "julianday(" + value + ")";
        return switch (type.scalar()) {
            case STRING, BYTES -> type;
            case DATE_TIME, TIME ->
                type.with(ColumnType.Trait.WIDER_THAN_TYPE)
                        .with(ColumnType.Trait.COMPARED_LOOSELY)
                        .with(ColumnType.Use.COMPARED, moment)
                        .with(ColumnType.Use.OPERAND, moment);
            default -> type.with(ColumnType.Trait.WIDER_THAN_TYPE);
        };
    }

    private ColumnType nearest(int kinds) {
        if (meant != null && (kinds & ~kindsOf(meant)) == 0) {
            return asDeclared(meant);
        }
        // A column with no type, such as a view's sum, may hold whole numbers today and a fraction tomorrow.
        for (ScalarType other :
                meant == null ? List.of(ScalarType.DECIMAL) : List.of(ScalarType.LONG, ScalarType.DECIMAL)) {
            if (kinds != 0 && (kinds & ~kindsOf(other)) == 0) {
                return ColumnType.of(other);
            }
        }
        if (meant == ScalarType.DATE && (kinds & ~(SPELT | MOMENT)) == 0) {
            return ColumnType.of(ScalarType.DATE_TIME);
        }
        if ((kinds & BLOB) != 0) {
            return ColumnType.of(ScalarType.BYTES).readAs("blob");
        }
        ColumnType text = ColumnType.of(ScalarType.STRING);
        return kinds != 0 && (kinds & NUMBERS) == 0 ? text : text.readAs("text");
    }

    @Nullable
    String remark(ColumnType chosen) {
        return meant == null || chosen.type().equals(meant)
                ? null
                : "is published as " + chosen.type().label() + ", since it holds values that are not " + declared;
    }

    private static int kindsOf(ScalarType type) {
        return switch (type) {
            case BOOLEAN -> ZERO_OR_ONE;
            case INT, LONG -> INTEGERS;
            case DOUBLE, DECIMAL -> NUMBERS;
            case DATE, TIME, DATE_TIME, UUID -> SPELT;
            case STRING, BYTES -> ~0;
            case XML, DATE_AS_WRITTEN, TIME_AS_WRITTEN, DATE_TIME_AS_WRITTEN ->
                throw new IllegalArgumentException(type + " is not a type of column");
        };
    }

    private ColumnType asDeclared(ScalarType type) {
        Matcher size = SIZE.matcher(declared);
        if (type == ScalarType.DECIMAL && size.find()) {
            return ColumnType.decimal(
                    Integer.parseInt(size.group(1)), Integer.parseInt(requireNonNullElse(size.group(2), "0")));
        }
        Matcher length = LENGTH.matcher(declared);
        return type == ScalarType.STRING && length.find()
                ? ColumnType.sized(type, Integer.parseInt(length.group(1)))
                : ColumnType.of(type);
    }
}
