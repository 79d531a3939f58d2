package dev.triptych.sql.rows;

import dev.triptych.catalog.ScalarType;
import dev.triptych.sql.database.Engine;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The parameters of one statement, in the forms that its database stores. */
final class Parameters {
    private static final DateTimeFormatter SQL_DATE_TIME = new DateTimeFormatterBuilder()
            .append(DateTimeFormatter.ISO_LOCAL_DATE)
            .appendLiteral(' ')
            .append(DateTimeFormatter.ISO_LOCAL_TIME)
            .toFormatter(Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final Engine engine;
    private final List<@Nullable Object> values = new ArrayList<>();

    Parameters(Engine engine) {
        this.engine = engine;
    }

    Engine engine() {
        return engine;
    }

    void add(@Nullable Object value) {
        values.add(value == null ? null : stored(value));
    }

    void addAll(Collection<? extends @Nullable Object> more) {
        more.forEach(this::add);
    }

    void addAsIs(Object value) {
        values.add(value);
    }

    int size() {
        return values.size();
    }

    @Nullable
    Object[] toArray() {
        return values.toArray();
    }

    private Object stored(Object value) {
        if (engine == Engine.POSTGRESQL) {
            return value instanceof Instant instant ? instant.atOffset(ZoneOffset.UTC) : value;
        }
        // As text, which no driver shifts into the machine's time zone.
        if (value instanceof Instant instant) {
            return SQL_DATE_TIME.format(instant);
        }
        if (value instanceof LocalTime) {
            return ScalarType.TIME.format(value);
        }
        if (value instanceof LocalDate || value instanceof UUID) {
            return value.toString();
        }
        return engine == Engine.SQLITE && value instanceof BigDecimal decimal ? SqliteNumbers.stored(decimal) : value;
    }
}
