package dev.triptych.classes.mapping;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.Page;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import java.util.List;

/** A {@link Page} of items. */
record PageMapping(RecordType type, TypeMapping data) implements TypeMapping {

    @Override
    public Object toJava(Object value) {
        RecordValue page = (RecordValue) value;
        return new Page<>(
                (List<?>) requireNonNull(data.toJava(requireNonNull(page.get(0)))),
                (Long) requireNonNull(page.get(1)),
                (Integer) requireNonNull(page.get(2)),
                (Integer) requireNonNull(page.get(3)));
    }

    @Override
    public Object toValue(Object java, int depth) {
        Page<?> page = (Page<?>) java;
        return new RecordValue(
                type, new Object[] {data.toValue(page.data(), depth), page.totalCount(), page.limit(), page.page()});
    }
}
