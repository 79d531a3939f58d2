package dev.triptych.sql.rows;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.catalog.ScalarType;
import dev.triptych.sql.jdbc.ChunkReader;
import dev.triptych.sql.jdbc.ReplyBudget;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Remembers how wide the unbounded columns of a table have been, to tell which reads may be large. */
final class RowWidths {
    private static final long SMALL_RESULT = 4L * ChunkReader.CHUNK_BYTES;

    /** What a cell is taken to weigh until some have been seen. */
    private static final long UNKNOWN = ChunkReader.CHUNK_BYTES / 4;

    private static final int SHORT_TEXT = 1000;

    private final Map<Column, Long> widest = new ConcurrentHashMap<>();

    boolean isSmall(List<Column> columns, int rows) {
        long known = 0;
        boolean unknown = false;
        for (Column column : columns) {
            if (isUnbounded(column)) {
                Long width = widest.get(column);
                unknown |= width == null;
                known += requireNonNullElse(width, 0L);
            }
        }
        return rows * (unknown ? known + UNKNOWN : known) <= SMALL_RESULT;
    }

    void learn(List<Column> columns, List<@Nullable Object[]> rows) {
        for (int i = 0; i < columns.size() && !rows.isEmpty(); i++) {
            if (isUnbounded(columns.get(i))) {
                long width = 0;
                for (@Nullable Object[] row : rows) {
                    width = Math.max(width, i < row.length ? ReplyBudget.contentSize(row[i]) : 0);
                }
                note(columns.get(i), width);
            }
        }
    }

    /** A read of these columns was too large for a reply. */
    void learnTooLarge(List<Column> columns) {
        columns.stream().filter(RowWidths::isUnbounded).forEach(column -> note(column, ChunkReader.CHUNK_BYTES));
    }

    private void note(Column column, long width) {
        if (width > widest.getOrDefault(column, -1L)) {
            widest.merge(column, width, Math::max);
        }
    }

    private static boolean isUnbounded(Column column) {
        return (column.scalar() == ScalarType.STRING || column.scalar() == ScalarType.BYTES)
                && column.type().bounds().maxLength() > SHORT_TEXT;
    }
}
