package dev.triptych.classes.mapping;

import dev.triptych.catalog.AnyType;
import dev.triptych.catalog.Type;
import dev.triptych.classes.reflect.TypeHierarchy;
import dev.triptych.classes.reflect.UnpublishableException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Node;

/** An {@code Object}, published as any value. What it holds in a result is read by that object's own class. */
final class AnyMapping implements TypeMapping {
    private final Map<Class<?>, TypeMapping> byClass = new ConcurrentHashMap<>();
    private final Function<Class<?>, TypeMapping> finder;

    /** @param finder gives the mapping of a class that turns up in a result */
    AnyMapping(Function<Class<?>, TypeMapping> finder) {
        this.finder = finder;
    }

    @Override
    public Type type() {
        return AnyType.ANY;
    }

    /** Whole numbers come as the smallest of the types that Jackson would use, and others keep their digits. */
    @Override
    public Object toJava(Object value) {
        if (value instanceof List<?> items) {
            List<@Nullable Object> java = new ArrayList<>();
            items.forEach(item -> java.add(item == null ? null : toJava(item)));
            return java;
        }
        if (value instanceof Map<?, ?> entries) {
            Map<Object, @Nullable Object> java = new LinkedHashMap<>();
            entries.forEach((key, item) -> java.put(key, item == null ? null : toJava(item)));
            return java;
        }
        return value instanceof BigDecimal number && number.scale() == 0 ? narrowed(number.toBigInteger()) : value;
    }

    private static Object narrowed(BigInteger whole) {
        if (whole.bitLength() < Integer.SIZE) {
            return whole.intValue();
        }
        return whole.bitLength() < Long.SIZE ? (Object) whole.longValue() : whole;
    }

    @Override
    public @Nullable Object toValue(Object java, int depth) {
        if (java instanceof String || java instanceof Boolean || java instanceof BigDecimal) {
            return java;
        }
        if (java instanceof Optional<?> optional) {
            return optional.map(held -> toValue(held, depth)).orElse(null);
        }
        UnreturnableException.checkDepth(depth);
        try {
            if (ContainerClasses.isShaped(java.getClass())) {
                return byItsClass(java, depth + 1);
            }
            if (java instanceof Map<?, ?> entries) {
                return ofMap(entries, depth + 1);
            }
            if (ListMapping.handles(java.getClass())) {
                return ofItems(ListMapping.itemsIn(java), depth + 1);
            }
        } catch (UnreturnableException inside) {
            throw inside.through(java, java.getClass().getSimpleName());
        }
        return byItsClass(java, depth);
    }

    private @Nullable Object byItsClass(Object java, int depth) {
        TypeMapping mapping = mappingOf(java);
        return AnyValueWriter.write(mapping.type(), mapping.toValue(java, depth));
    }

    private TypeMapping mappingOf(Object java) {
        try {
            return byClass.computeIfAbsent(declarableClass(java), finder);
        } catch (UnpublishableException misfit) {
            throw new UnreturnableException("The result holds a "
                    + java.getClass().getName() + ", which cannot be returned: " + misfit.getMessage());
        }
    }

    /** The class that a method would declare for this object, where its own is an implementation's. */
    private static Class<?> declarableClass(Object java) {
        if (java instanceof Enum<?> constant) {
            return constant.getDeclaringClass();
        }
        if (XmlMapping.isXml(java)) {
            return Node.class;
        }
        return TypeHierarchy.allOf(java.getClass()).stream()
                .filter(each -> ScalarMapping.of(each) != null
                        || PlatformScalars.of(each).isPresent())
                .findFirst()
                .orElse(java.getClass());
    }

    private Object ofMap(Map<?, ?> entries, int depth) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        entries.forEach((key, item) -> {
            Object name = key == null ? null : toValue(key, depth);
            values.put(String.valueOf(name), item == null ? null : toValue(item, depth));
        });
        return values;
    }

    private Object ofItems(Iterable<?> items, int depth) {
        List<@Nullable Object> values = new ArrayList<>();
        items.forEach(item -> values.add(item == null ? null : toValue(item, depth)));
        return values;
    }
}
