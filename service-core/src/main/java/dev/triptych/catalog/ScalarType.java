package dev.triptych.catalog;

import java.math.BigDecimal;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.Locale;

/** The types that have no parts. */
public enum ScalarType implements Type {
    /** Held as {@code String}. */
    STRING,
    /** Held as {@code Boolean}. */
    BOOLEAN,
    /** Held as {@code Integer}. */
    INT,
    /** Held as {@code Long}. */
    LONG,
    /** Held as {@code Double}. */
    DOUBLE,
    /** Held as {@code BigDecimal}. */
    DECIMAL,
    /** Held as {@code LocalDate}. */
    DATE,
    /** Held as {@code LocalTime}. */
    TIME,
    /** Held as {@code Instant}. */
    DATE_TIME,
    /** Held as {@code java.util.UUID}. */
    UUID,
    /** Held as {@code byte[]}. */
    BYTES,
    /** Well-formed XML content that declares its own namespaces: elements, text or both. Held as {@code String}. */
    XML,
    /** A date that keeps its offset, or its lack of one. Held as a {@code String}, spelled as in XML Schema. */
    DATE_AS_WRITTEN,
    /** A time of day, held like {@link #DATE_AS_WRITTEN}. */
    TIME_AS_WRITTEN,
    /** A date with a time, held like {@link #DATE_AS_WRITTEN}. */
    DATE_TIME_AS_WRITTEN;

    @Override
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The one spelling of a value of this type that every protocol writes as text. */
    public String format(Object value) {
        return switch (this) {
            case DECIMAL -> ((BigDecimal) value).toPlainString();
            case TIME -> DateTimeFormatter.ISO_LOCAL_TIME.format((LocalTime) value);
            case BYTES -> Base64.getEncoder().encodeToString((byte[]) value);
            default -> value.toString();
        };
    }

    @Override
    public <R> R accept(TypeVisitor<R> visitor) {
        return visitor.scalar(this);
    }

    @Override
    public <X extends Exception> void accept(ValueVisitor<X> visitor, Object value) throws X {
        visitor.scalar(this, value);
    }

    @Override
    public boolean isSimple() {
        return true;
    }

    @Override
    public List<Type> references() {
        return List.of();
    }
}
