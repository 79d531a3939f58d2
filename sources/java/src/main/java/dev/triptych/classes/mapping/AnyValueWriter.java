package dev.triptych.classes.mapping;

import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.catalog.ValueVisitor;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a value of a known type into an {@link AnyType} value that reads the same in JSON. */
final class AnyValueWriter implements ValueVisitor<RuntimeException> {
    private @Nullable Object written;

    private AnyValueWriter() {}

    static @Nullable Object write(Type type, @Nullable Object value) {
        AnyValueWriter writer = new AnyValueWriter();
        if (value != null) {
            type.accept(writer, value);
        }
        return writer.written;
    }

    @Override
    public void scalar(ScalarType type, Object value) {
        if (value instanceof Number number && (type != ScalarType.DOUBLE || Double.isFinite(number.doubleValue()))) {
            written = new BigDecimal(number.toString());
        } else {
            written = value instanceof Boolean ? value : type.format(value);
        }
    }

    @Override
    public void enumeration(EnumType type, String value) {
        written = value;
    }

    @Override
    public void list(ListType type, List<?> items) {
        written = items.stream().map(item -> write(type.item(), item)).toList();
    }

    @Override
    public void map(MapType type, Map<?, ?> entries) {
        Map<Object, @Nullable Object> members = new LinkedHashMap<>();
        entries.forEach((key, value) -> members.put(key, write(type.value(), value)));
        written = members;
    }

    @Override
    public void record(RecordType declared, RecordValue value) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        if (value.type().isPolymorphic()) {
            members.put(RecordType.TYPE_MEMBER, value.type().name());
        }
        List<Field> fields = value.type().fields();
        for (int i = 0; i < fields.size(); i++) {
            if (!fields.get(i).isSecret()) {
                members.put(fields.get(i).name(), write(fields.get(i).type(), value.get(i)));
            }
        }
        written = members;
    }

    @Override
    public void any(Object value) {
        written = value;
    }
}
