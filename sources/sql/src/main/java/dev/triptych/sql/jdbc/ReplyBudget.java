package dev.triptych.sql.jdbc;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.RecordValue;
import java.util.Collection;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Counts rows against the reply limit as they are read, so that a reply that is too large never fills the heap. */
public final class ReplyBudget {
    /** For reads whose rows are not returned, or are streamed. */
    public static final ReplyBudget UNLIMITED = new ReplyBudget(Long.MAX_VALUE, bytes -> {});

    private static final int STEP = 1 << 20;
    private static final int BYTES_PER_VALUE = 8;

    private final long limit;
    private final IntConsumer memory;
    private long used;
    private long reserved = STEP;

    /** @param memory claims a share of the heap, or throws */
    public ReplyBudget(long limit, IntConsumer memory) {
        this.limit = limit;
        this.memory = memory;
    }

    /** Counts a row, and returns it. */
    public @Nullable Object[] charge(@Nullable Object[] row) {
        if (limit == Long.MAX_VALUE) {
            return row;
        }
        used += sizeOf(row);
        if (used > limit) {
            throw exceeded();
        }
        for (; reserved < used; reserved += STEP) {
            memory.accept(STEP);
        }
        return row;
    }

    public static ServiceException exceeded() {
        return new ServiceException(
                ErrorCode.TOO_LARGE,
                "The rows are too large for one reply (limits.reply-bytes); ask for fewer rows or fewer fields");
    }

    /** About the least that a row takes in a reply. */
    public static long sizeOf(@Nullable Object[] row) {
        long size = 0;
        for (Object value : row) {
            size += BYTES_PER_VALUE + contentSize(value);
        }
        return size;
    }

    public static long contentSize(@Nullable Object value) {
        if (value == null || value instanceof Number) {
            return 0;
        }
        if (value instanceof String text) {
            return text.length();
        }
        if (value instanceof byte[] bytes) {
            return bytes.length;
        }
        if (value instanceof Collection<?> items) {
            return items.stream().mapToLong(item -> 2 + contentSize(item)).sum();
        }
        if (value instanceof Map<?, ?> entries) {
            return contentSize(entries.keySet()) + contentSize(entries.values());
        }
        if (value instanceof RecordValue record) {
            return sizeOf(IntStream.range(0, record.type().fields().size())
                    .mapToObj(record::get)
                    .toArray());
        }
        return 0;
    }
}
