package dev.triptych.catalog;

import java.util.List;

/**
 * The result of a {@link Operation.Trait#STREAMED} operation. It is used by one thread at a time, not always the same.
 * A read-only field of its rows is no column: it maps names of fields to the text of values that they cannot carry.
 */
public interface RowStream extends AutoCloseable {
    /** The next rows, few enough to hold in memory; none after the last. */
    List<RecordValue> next();

    /** Called exactly once, whether or not all rows were read. */
    @Override
    void close();
}
