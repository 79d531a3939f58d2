package dev.triptych.classes.mapping;

import dev.triptych.api.FieldError;
import dev.triptych.catalog.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A map or any value, returned without the members that a filter hides. */
record FilteredMapping(TypeMapping whole, PropertyFilter filter) implements TypeMapping {
    @Override
    public Type type() {
        return whole.type();
    }

    @Override
    public @Nullable Object toJava(Object value) {
        return whole.toJava(value);
    }

    @Override
    public @Nullable Object toValue(Object java, int depth) {
        return filtered(whole.toValue(java, depth));
    }

    private @Nullable Object filtered(@Nullable Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(this::filtered).toList();
        }
        if (value instanceof Map<?, ?> members) {
            Map<Object, @Nullable Object> shown = new LinkedHashMap<>(members);
            shown.keySet().removeIf(name -> !filter.returns(name.toString()));
            return shown;
        }
        return value;
    }

    @Override
    public void validate(Object value, String path, List<FieldError> errors) {
        whole.validate(value, path, errors);
    }

    @Override
    public void requireSendable(Set<TypeMapping> seen) {
        whole.requireSendable(seen);
    }
}
