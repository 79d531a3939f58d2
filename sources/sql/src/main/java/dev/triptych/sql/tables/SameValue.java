package dev.triptych.sql.tables;

import dev.triptych.catalog.PortableText;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.RecordValue;
import dev.triptych.sql.rows.Column;
import dev.triptych.sql.schema.UnfitValue;
import dev.triptych.sql.service.RowType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a value that a caller has sent back from one that they have changed. */
final class SameValue {
    private static final SameValue EXACT = new SameValue(false);
    private static final SameValue IN_WHOLE_SECONDS = new SameValue(true);

    private final boolean wholeSeconds;

    private SameValue(boolean wholeSeconds) {
        this.wholeSeconds = wholeSeconds;
    }

    /** Whether two values name the same row. */
    static boolean addresses(Object one, Object other) {
        if (one instanceof Number a && other instanceof Number b) {
            return new BigDecimal(a.toString()).compareTo(new BigDecimal(b.toString())) == 0;
        }
        return Objects.deepEquals(one, other);
    }

    /** Whether the value is what the protocol showed of the cell. */
    static boolean asShown(@Nullable Object sent, @Nullable Object cell, Column column, Protocol protocol) {
        Object shown = RowType.shown(cell, column.field());
        if (sent instanceof BigDecimal
                && shown instanceof BigDecimal
                && (column.type().scale() >= 0 || cell instanceof UnfitValue)) {
            return addresses(sent, shown);
        }
        return (protocol == Protocol.XML_RPC ? IN_WHOLE_SECONDS : EXACT).same(sent, shown);
    }

    /** Whether two reads found a row the same. */
    static boolean rows(@Nullable Object[] one, @Nullable Object[] other) {
        return EXACT.same(Arrays.asList(one), Arrays.asList(other));
    }

    private boolean same(@Nullable Object sent, @Nullable Object shown) {
        if (wholeSeconds
                && shown instanceof Instant moment
                && moment.truncatedTo(ChronoUnit.SECONDS).equals(sent)) {
            return true;
        }
        if (sent instanceof String text && shown instanceof String stored) {
            return text.equals(stored) || text.equals(PortableText.repaired(stored));
        }
        if (sent instanceof BigDecimal number && shown instanceof BigDecimal stored) {
            return number.toPlainString().equals(stored.toPlainString());
        }
        if (sent instanceof Double number && shown instanceof Double stored) {
            // Not every protocol or client keeps the sign of a zero.
            return number.doubleValue() == stored.doubleValue();
        }
        if (sent instanceof List<?> items && shown instanceof List<?> stored) {
            return items.size() == stored.size()
                    && IntStream.range(0, items.size()).allMatch(i -> same(items.get(i), stored.get(i)));
        }
        if (sent instanceof Map<?, ?> members && shown instanceof Map<?, ?> stored) {
            return members.keySet().equals(stored.keySet())
                    && members.keySet().stream().allMatch(name -> same(members.get(name), stored.get(name)));
        }
        if (sent instanceof RecordValue fields && shown instanceof RecordValue stored) {
            return IntStream.range(0, stored.type().fields().size()).allMatch(i -> same(fields.get(i), stored.get(i)));
        }
        return Objects.deepEquals(sent, shown);
    }

    /** The first character in a value that passes the test, or -1. */
    static int firstCharacter(@Nullable Object value, ToIntFunction<String> finder) {
        if (value instanceof String text) {
            return finder.applyAsInt(text);
        }
        Stream<?> parts;
        if (value instanceof List<?> items) {
            parts = items.stream();
        } else if (value instanceof Map<?, ?> members) {
            parts = Stream.concat(members.keySet().stream(), members.values().stream());
        } else if (value instanceof RecordValue fields) {
            parts = IntStream.range(0, fields.type().fields().size()).mapToObj(fields::get);
        } else {
            return -1;
        }
        return parts.mapToInt(part -> firstCharacter(part, finder))
                .filter(found -> found >= 0)
                .findFirst()
                .orElse(-1);
    }
}
