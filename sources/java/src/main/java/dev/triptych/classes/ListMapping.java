package dev.triptych.classes;

import dev.triptych.api.FieldError;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.Type;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A Java collection or array, published as a list.
 *
 * @param collect makes the declared kind of collection from its items
 */
record ListMapping(TypeMapping item, Function<List<@Nullable Object>, Object> collect) implements TypeMapping {

    static boolean handles(Class<?> java) {
        return java.isArray()
                || (Iterable.class.isAssignableFrom(java)
                        && java.getPackageName().startsWith("java.")
                        && java.getTypeParameters().length == 1);
    }

    static ListMapping of(Class<?> java, TypeMapping item) {
        if (java.isArray()) {
            return new ListMapping(item, items -> toArray(java.getComponentType(), items));
        }
        if (java.isAssignableFrom(ArrayList.class)) {
            return new ListMapping(item, items -> items);
        }
        if (java.isAssignableFrom(LinkedHashSet.class)) {
            return new ListMapping(item, LinkedHashSet::new);
        }
        if (java.isAssignableFrom(TreeSet.class)) {
            return new ListMapping(item, TreeSet::new);
        }
        if (java.isAssignableFrom(ArrayDeque.class)) {
            return new ListMapping(item, ArrayDeque::new);
        }
        throw new UnpublishableException(
                java.getName() + " is not a collection that Triptych can make. Declare a List, Set or Collection.");
    }

    private static Object toArray(Class<?> component, List<@Nullable Object> items) {
        Object array = Array.newInstance(component, items.size());
        for (int i = 0; i < items.size(); i++) {
            Array.set(array, i, items.get(i));
        }
        return array;
    }

    @Override
    public Type type() {
        return new ListType(item.type());
    }

    @Override
    public Object toJava(Object value) {
        List<@Nullable Object> items = new ArrayList<>();
        for (Object each : (List<?>) value) {
            items.add(item.toJava(each));
        }
        return collect.apply(items);
    }

    @Override
    public Object toValue(Object java) {
        Iterable<?> items = java instanceof Iterable<?> iterable
                ? iterable
                : IntStream.range(0, Array.getLength(java))
                        .mapToObj(i -> Array.get(java, i))
                        .toList();
        List<@Nullable Object> values = new ArrayList<>();
        for (Object each : items) {
            values.add(each == null ? null : item.toValue(each));
        }
        return values;
    }

    @Override
    public void validate(Object value, String path, List<FieldError> errors) {
        List<?> items = (List<?>) value;
        for (int i = 0; i < items.size(); i++) {
            if (items.get(i) != null) {
                item.validate(items.get(i), path + "[" + i + "]", errors);
            }
        }
    }
}
