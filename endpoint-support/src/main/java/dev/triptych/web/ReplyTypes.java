package dev.triptych.web;

import static java.util.Objects.requireNonNull;

import dev.triptych.catalog.Field;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.PublishedOperation;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The records in which REST and action calls dress a result. The OpenAPI contract describes these same types. */
public final class ReplyTypes {
    /** Its links are left out where there is no such page. */
    public static final RecordType PAGINATION = record(
            "Pagination",
            "pagination",
            "Where a page stands among the others.",
            List.of(
                    Field.required("page", ScalarType.INT).withDoc("This page's number, from 1."),
                    Field.required("first_page", ScalarType.STRING),
                    Field.required("last_page", ScalarType.STRING),
                    Field.optional("previous_page", ScalarType.STRING),
                    Field.optional("next_page", ScalarType.STRING)));

    static final Field ENTRY_POINTS =
            Field.required("links", new MapType(ScalarType.STRING)).withDoc("Every entry point.");

    private final Map<PublishedOperation, RecordType> types = new ConcurrentHashMap<>();

    /** The type of the reply to an operation that has a result. */
    public RecordType typeOf(PublishedOperation callee) {
        return types.computeIfAbsent(callee, ReplyTypes::derive);
    }

    /** Whether this is what {@code GET /rest} answers, which also shows the way to everything else. */
    static boolean isFrontPage(PublishedOperation callee) {
        Operation operation = callee.operation();
        return operation.route().path().isEmpty() && callee.service().identity().root() && !operation.isWrite();
    }

    private static RecordType derive(PublishedOperation callee) {
        Type result = requireNonNull(callee.operation().result());
        if (!(result instanceof RecordType record)) {
            Field field = callee.operation().has(Operation.Trait.NULLABLE_RESULT)
                    ? Field.optional("result", result)
                    : Field.required("result", result);
            return record("Result", "data", "", List.of(field));
        }
        List<Field> fields = new ArrayList<>(record.fields());
        if (record.kind() == RecordType.Kind.PAGE) {
            fields.set(3, Field.required("pagination", PAGINATION));
            return new RecordType(
                    record.name(), record.kind(), record.singular(), record.plural(), record.doc(), self -> fields);
        }
        if (isFrontPage(callee)) {
            fields.add(Field.required("format", ScalarType.STRING).withDoc("The format of this reply."));
            fields.add(ENTRY_POINTS);
            return record(record.name(), "data", record.doc(), fields);
        }
        return record;
    }

    /** The record around a result that is not one. */
    public static RecordType wrapperOf(Type result) {
        return record("Result", "data", "", List.of(Field.required("result", result)));
    }

    public static RecordType record(String name, String element, String doc, List<Field> fields) {
        return new RecordType(name, RecordType.Kind.PLAIN, element, element, doc, self -> fields);
    }

    /** @param link gives the address of the page with a number */
    static RecordValue page(RecordType view, RecordValue page, LongFunction<String> link) {
        long total = (Long) requireNonNull(page.get(1));
        int limit = Math.max(1, (Integer) requireNonNull(page.get(2)));
        int number = (Integer) requireNonNull(page.get(3));
        long last = Math.max(1, (total + limit - 1) / limit);
        @Nullable
        Object[] values = {
            number,
            link.apply(1),
            link.apply(last),
            number > 1 ? link.apply(Math.min(number - 1, last)) : null,
            number < last ? link.apply(number + 1L) : null
        };
        RecordValue pagination =
                new RecordValue(PAGINATION, values, new boolean[] {true, true, true, number > 1, number < last});
        return new RecordValue(view, new @Nullable Object[] {page.get(0), total, page.get(2), pagination});
    }

    static RecordValue frontPage(RecordType view, RecordValue result, ReplyFormat format, Map<String, String> links) {
        @Nullable Object[] values = new Object[view.fields().size()];
        for (int i = 0; i < values.length - 2; i++) {
            values[i] = result.get(i);
        }
        values[values.length - 2] = format.label();
        values[values.length - 1] = links;
        return new RecordValue(view, values);
    }
}
