package dev.triptych.classes.mapping;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.FieldError;
import dev.triptych.catalog.AnyType;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.Type;
import dev.triptych.classes.reflect.MethodInvoker;
import dev.triptych.classes.reflect.ResolvedType;
import dev.triptych.classes.reflect.UnpublishableException;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A Java collection or array, published as a list.
 *
 * @param collect makes the declared kind of collection from its items
 */
record ListMapping(TypeMapping item, boolean nullableItems, Function<List<@Nullable Object>, Object> collect)
        implements TypeMapping {

    static boolean handles(Class<?> java) {
        if (java.isArray()) {
            return java != byte[].class;
        }
        return java == Iterable.class || Collection.class.isAssignableFrom(java);
    }

    static ResolvedType itemOf(ResolvedType java) {
        return java.raw().isArray() ? java.argument(0) : java.as(Iterable.class).argument(0);
    }

    static ListMapping of(Class<?> java, TypeMapping item, boolean nullable) {
        boolean holdsPrimitives = java.isArray() && java.getComponentType().isPrimitive();
        return new ListMapping(item, (nullable || item.type() == AnyType.ANY) && !holdsPrimitives, collector(java));
    }

    private static Function<List<@Nullable Object>, Object> collector(Class<?> java) {
        if (java.isArray()) {
            return items -> toArray(java.getComponentType(), items);
        }
        if (java.isAssignableFrom(ArrayList.class)) {
            return items -> items;
        }
        if (java.isAssignableFrom(LinkedHashSet.class)) {
            return LinkedHashSet::new;
        }
        if (java.isAssignableFrom(TreeSet.class)) {
            return TreeSet::new;
        }
        if (java.isAssignableFrom(ArrayDeque.class)) {
            return ArrayDeque::new;
        }
        MethodHandle constructor = MethodInvoker.constructor(java)
                .orElseThrow(() -> new UnpublishableException(java.getName()
                        + " is not a collection that Triptych can make. Declare a List, Set or Collection."));
        MethodHandle addAll = MethodInvoker.method(Collection.class, "addAll", Collection.class);
        return items -> {
            Object collection = requireNonNull(MethodInvoker.call(constructor));
            MethodInvoker.call(addAll, collection, items);
            return collection;
        };
    }

    private static Object toArray(Class<?> component, List<@Nullable Object> items) {
        Object array = Array.newInstance(component, items.size());
        for (int i = 0; i < items.size(); i++) {
            Array.set(array, i, items.get(i));
        }
        return array;
    }

    /** The items of a collection or an array. */
    static Iterable<?> itemsIn(Object java) {
        if (java instanceof Iterable<?> iterable) {
            return iterable;
        }
        return IntStream.range(0, Array.getLength(java))
                .mapToObj(i -> Array.get(java, i))
                .toList();
    }

    @Override
    public Type type() {
        return new ListType(item.type(), nullableItems);
    }

    @Override
    public Object toJava(Object value) {
        List<@Nullable Object> items = new ArrayList<>();
        for (Object each : (List<?>) value) {
            items.add(each == null ? item.nil() : item.toJava(each));
        }
        return collect.apply(items);
    }

    @Override
    public Object toValue(Object java, int depth) {
        List<@Nullable Object> values = new ArrayList<>();
        for (Object each : itemsIn(java)) {
            values.add(each == null ? null : item.toValue(each, depth));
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

    @Override
    public void requireSendable(Set<TypeMapping> seen) {
        item.requireSendable(seen);
    }
}
