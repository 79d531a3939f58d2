package dev.triptych.classes;

import dev.triptych.api.FieldError;
import dev.triptych.api.Patch;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link Patch} to a record or bean. */
record PatchMapping(RecordType type, RecordMapping target) implements TypeMapping {

    @Override
    public Object toJava(Object value) {
        return new Changes((RecordValue) value, target);
    }

    @Override
    public Object toValue(Object java) {
        throw new IllegalStateException("A patch is only ever a parameter");
    }

    @Override
    public void validate(Object value, String path, List<FieldError> errors) {
        target.validate(value, path, errors);
    }

    private record Changes(RecordValue patch, RecordMapping target) implements Patch<Object> {
        @Override
        public Map<String, @Nullable Object> changes() {
            Map<String, @Nullable Object> changes = new LinkedHashMap<>();
            List<FieldBinding> bindings = target.bindings();
            for (int i = 0; i < bindings.size(); i++) {
                Object value = patch.get(i);
                if (patch.isGiven(i)) {
                    changes.put(
                            bindings.get(i).field().name(),
                            value == null ? null : bindings.get(i).toJava(value));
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
