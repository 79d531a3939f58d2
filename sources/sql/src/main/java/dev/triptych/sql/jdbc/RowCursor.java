package dev.triptych.sql.jdbc;

import java.sql.SQLException;
import java.util.List;

/** An open query. Each fetch has the time limit of one statement. */
public interface RowCursor extends AutoCloseable {
    /** The next rows. Fewer than were asked for are the last. */
    <T> List<T> fetch(int most, Sql.RowReader<T> reader) throws SQLException;

    @Override
    void close() throws SQLException;
}
