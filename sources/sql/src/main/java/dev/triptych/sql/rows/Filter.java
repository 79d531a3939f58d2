package dev.triptych.sql.rows;

import java.util.List;

/** The shape of a condition: all that its SQL depends on. The values travel beside it, in the order of its parts. */
sealed interface Filter {
    Filter NONE = new All(List.of());

    record All(List<Filter> parts) implements Filter {}

    record Any(List<Filter> parts) implements Filter {}

    /** Holds wherever the other does not, and so also where a null leaves that one unknown. */
    record Not(Filter other) implements Filter {}

    record IsNull(Column column) implements Filter {}

    /** The columns equal one of this many lists of values. */
    record In(List<Column> columns, int count) implements Filter {}

    /** The operator is one of {@code < <= > >=}. */
    record Compare(Column column, String operator) implements Filter {}

    /** See {@link Wildcards}. */
    record Like(Column column, boolean glob) implements Filter {}

    /** The row belongs to a parent that has one of this many keys. */
    record Below(Link link, int count) implements Filter {}

    /** SQL of the program's own. */
    record Written(String sql) implements Filter {}
}
