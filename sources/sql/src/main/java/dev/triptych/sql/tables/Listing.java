package dev.triptych.sql.tables;

import static java.util.Objects.requireNonNull;

import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.ValueBounds;
import dev.triptych.sql.rows.Selection;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parameters of an operation that returns a page. */
final class Listing {
    private static final List<Field> PARAMETERS = List.of(
            counter("page", 1, Selection.PAGE_DOC),
            counter("limit", 10, Selection.LIMIT_DOC),
            Field.optional("search", ScalarType.STRING).withDoc(Selection.SEARCH_DOC),
            Field.optional("sort", ScalarType.STRING).withDoc(Selection.SORT_DOC));

    private Listing() {}

    static List<Field> parameters() {
        return PARAMETERS;
    }

    /** The same, followed by a list of this table's keys, which a route's {@code {id}} fills. */
    static List<Field> parametersWithKeysOf(Published table) {
        Field keys = Field.required("id", new ListType(table.keyType))
                .withBounds(ValueBounds.length(1, Selection.MOST_VALUES))
                .withDoc("Keys of " + table.choice.name() + ", separated by commas.");
        return Stream.concat(PARAMETERS.stream(), Stream.of(keys)).toList();
    }

    static Selection selection(@Nullable Object[] arguments) {
        return new Selection(
                (Integer) requireNonNull(arguments[0]),
                (Integer) requireNonNull(arguments[1]),
                (String) arguments[2],
                (String) arguments[3]);
    }

    static List<List<Object>> keys(Published table, @Nullable Object[] arguments) {
        return ((List<?>) requireNonNull(arguments[PARAMETERS.size()]))
                .stream().map(table::key).toList();
    }

    private static Field counter(String name, int unlessGiven, String doc) {
        return Field.required(name, ScalarType.INT)
                .withPresence(Field.Presence.DEFAULTED)
                .withDefault(unlessGiven)
                .withBounds(ValueBounds.range(BigDecimal.ONE, null))
                .withDoc(doc);
    }
}
