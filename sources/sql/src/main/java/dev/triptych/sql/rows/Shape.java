package dev.triptych.sql.rows;

import java.util.List;

/** A statement without its values. Statements of one shape share their SQL. */
sealed interface Shape {
    /** Its last two parameters are the limit and the offset. */
    record Slice(Filter filter, List<Order> order) implements Shape {}

    record Count(Filter filter) implements Shape {}

    record Find(List<Column> by, boolean locking) implements Shape {}

    record Insert(List<Column> columns, boolean returningKey) implements Shape {}

    /** Its parameters are the new values, then the key. */
    record Update(List<Column> columns) implements Shape {}

    record Delete() implements Shape {}
}
