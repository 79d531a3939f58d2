package dev.triptych.classes.mapping;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.FieldError;
import dev.triptych.catalog.AnyType;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.Type;
import dev.triptych.classes.reflect.MethodInvoker;
import dev.triptych.classes.reflect.UnpublishableException;
import java.lang.invoke.MethodHandle;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A Java map. Keys that are not strings are published as their text.
 *
 * @param collect makes the declared kind of map from its entries
 */
record MapMapping(
        TypeMapping key,
        TypeMapping value,
        boolean nullableValues,
        Function<Map<Object, @Nullable Object>, Object> collect)
        implements TypeMapping {

    static MapMapping of(Class<?> java, TypeMapping key, TypeMapping value, boolean nullable) {
        if (!key.type().isSimple()) {
            throw new UnpublishableException("a map's keys must be text, numbers or the like, not "
                    + key.type().label() + ". Use Map<String, ...>, or a list of records.");
        }
        return new MapMapping(key, value, nullable || value.type() == AnyType.ANY, collector(java));
    }

    private static Function<Map<Object, @Nullable Object>, Object> collector(Class<?> java) {
        if (java.isAssignableFrom(LinkedHashMap.class)) {
            return entries -> entries;
        }
        if (java.isAssignableFrom(TreeMap.class)) {
            return TreeMap::new;
        }
        MethodHandle constructor = MethodInvoker.constructor(java)
                .orElseThrow(() -> new UnpublishableException(
                        java.getName() + " is not a map that Triptych can make. Declare a Map."));
        MethodHandle putAll = MethodInvoker.method(Map.class, "putAll", Map.class);
        return entries -> {
            Object map = requireNonNull(MethodInvoker.call(constructor));
            MethodInvoker.call(putAll, map, entries);
            return map;
        };
    }

    @Override
    public Type type() {
        return new MapType(value.type(), nullableValues);
    }

    @Override
    public Object toJava(Object entries) {
        Map<Object, @Nullable Object> java = new LinkedHashMap<>();
        ((Map<?, ?>) entries).forEach((text, each) -> {
            Object parsed = requireNonNull(key.toJava(SimpleValues.parse(key.type(), (String) text)));
            java.put(parsed, each == null ? value.nil() : value.toJava(each));
        });
        return collect.apply(java);
    }

    @Override
    public Object toValue(Object java, int depth) {
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        ((Map<?, ?>) java).forEach((name, each) -> {
            String text = SimpleValues.format(key.type(), requireNonNull(key.toValue(requireNonNull(name), depth)));
            entries.put(text, each == null ? null : value.toValue(each, depth));
        });
        return entries;
    }

    @Override
    public void validate(Object entries, String path, List<FieldError> errors) {
        Set<Object> keys = new HashSet<>();
        ((Map<?, ?>) entries).forEach((text, each) -> {
            String at = path + "[" + MessageText.printable((String) text) + "]";
            try {
                Object parsed = SimpleValues.parse(key.type(), (String) text);
                key.validate(parsed, at, errors);
                if (!keys.add(parsed)) {
                    errors.add(new FieldError(at, "has the same key as another entry"));
                }
            } catch (IllegalArgumentException bad) {
                errors.add(new FieldError(at, "has a key that " + bad.getMessage()));
            }
            if (each != null) {
                value.validate(each, at, errors);
            }
        });
    }

    @Override
    public void requireSendable(Set<TypeMapping> seen) {
        value.requireSendable(seen);
    }
}
