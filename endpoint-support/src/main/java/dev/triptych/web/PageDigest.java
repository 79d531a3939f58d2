package dev.triptych.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.triptych.catalog.AnyType;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.catalog.ValueVisitor;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Spells a page's values with no names and no escapes, for its checksum. Writing it as JSON again would cost far more. */
final class PageDigest implements ValueVisitor<RuntimeException> {
    private final StringBuilder text = new StringBuilder(8192);

    private PageDigest() {}

    static ByteBuffer of(RecordValue page) {
        PageDigest digest = new PageDigest();
        digest.value(page.type(), page);
        return ByteBuffer.wrap(digest.text.toString().getBytes(UTF_8));
    }

    private void value(Type type, @Nullable Object value) {
        if (value == null) {
            text.append('~');
        } else {
            type.accept(this, value);
        }
        text.append(',');
    }

    @Override
    public void scalar(ScalarType type, Object value) {
        if (value instanceof Long || value instanceof Integer) {
            text.append(((Number) value).longValue());
        } else if (value instanceof Instant moment) {
            text.append(moment.getEpochSecond()).append('.').append(moment.getNano());
        } else {
            counted(type.format(value));
        }
    }

    @Override
    public void enumeration(EnumType type, String value) {
        counted(value);
    }

    @Override
    public void list(ListType type, List<?> items) {
        text.append(items.size()).append('[');
        items.forEach(item -> value(type.item(), item));
    }

    @Override
    public void map(MapType type, Map<?, ?> entries) {
        text.append(entries.size()).append('{');
        entries.forEach((key, each) -> {
            counted((String) key);
            value(type.value(), each);
        });
    }

    @Override
    public void record(RecordType declared, RecordValue record) {
        text.append(record.type().isPolymorphic() ? record.type().name() : "");
        List<Field> fields = record.type().fields();
        for (int i = 0; i < fields.size(); i++) {
            value(fields.get(i).type(), fields.get(i).isSecret() ? null : record.get(i));
        }
    }

    @Override
    public void any(Object value) {
        AnyType.typeOf(value).accept(this, value);
    }

    private void counted(String value) {
        text.append(value.length()).append(':').append(value);
    }
}
