package dev.triptych.classes.mapping;

import dev.triptych.api.FieldError;
import dev.triptych.api.Patch;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@link Patch} to a record or bean. */
record PatchMapping(RecordType type, RecordMapping target) implements TypeMapping {

    @Override
    public Object toJava(Object value) {
        return new Changes((RecordValue) value, target);
    }

    @Override
    public Object toValue(Object java, int depth) {
        throw new IllegalStateException("A patch is only ever a parameter");
    }

    @Override
    public void validate(Object value, String path, List<FieldError> errors) {
        target.validate(value, path, errors);
    }

    @Override
    public void requireSendable(Set<TypeMapping> seen) {
        target.requireSendable(seen);
    }

    private record Changes(RecordValue patch, RecordMapping target) implements Patch<Object> {
        @Override
        public Map<String, @Nullable Object> changes() {
            Map<String, @Nullable Object> changes = new LinkedHashMap<>();
            for (PropertyBinding each : target.bindings()) {
                int index = patch.type().indexOf(each.field().name());
                Object value = patch.get(index);
                if (patch.isGiven(index)) {
                    changes.put(
                            each.field().name(),
                            value == null ? null : each.binding().toJava(value));
                }
            }
            return changes;
        }

        @Override
        public Object applyTo(Object current) {
            return target.patched(current, patch);
        }
    }
}
