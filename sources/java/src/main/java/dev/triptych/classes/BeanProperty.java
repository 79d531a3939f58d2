package dev.triptych.classes;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.triptych.catalog.NamingConventions;
import jakarta.xml.bind.annotation.XmlTransient;
import jakarta.xml.bind.annotation.XmlType;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One component of a record, or one property of a bean.
 *
 * @param setter null in a record, and for a bean's property that has none
 */
record BeanProperty(
        String name,
        Type type,
        MergedAnnotations annotations,
        MethodHandle getter,
        @Nullable MethodHandle setter) {
    private static final Pattern GETTER = Pattern.compile("(?:get|is)(\\p{Lu}.*)");

    /** A record's components in order; a bean's properties by {@code propOrder}, else in the order of its fields. */
    static List<BeanProperty> allOf(Class<?> owner) {
        Map<String, Field> fields = fieldsOf(owner);
        if (owner.isRecord()) {
            return Arrays.stream(owner.getRecordComponents())
                    .map(component -> new BeanProperty(
                            component.getName(),
                            component.getGenericType(),
                            MergedAnnotations.of(
                                    List.of(requireNonNull(fields.get(component.getName())), component.getAccessor())),
                            MethodInvoker.spread(component.getAccessor()),
                            null))
                    .toList();
        }
        Map<String, BeanProperty> found = new TreeMap<>();
        for (Field field : fields.values()) {
            if (Modifier.isPublic(field.getModifiers())) {
                found.put(field.getName(), ofField(field));
            }
        }
        for (Method method : owner.getMethods()) {
            Matcher getter = GETTER.matcher(method.getName());
            if (getter.matches()
                    && method.getParameterCount() == 0
                    && method.getReturnType() != void.class
                    && !method.isBridge()
                    && !Modifier.isStatic(method.getModifiers())
                    && method.getDeclaringClass() != Object.class) {
                // As in JavaBeans, getURL gives URL; but a field named url decides, so that its annotations count.
                String bean = getter.group(1).matches("\\p{Lu}{2}.*")
                        ? getter.group(1)
                        : NamingConventions.uncapitalized(getter.group(1));
                String name = fields.containsKey(bean)
                        ? bean
                        : fields.keySet().stream()
                                .filter(bean::equalsIgnoreCase)
                                .findFirst()
                                .orElse(bean);
                found.put(name, ofGetter(owner, name, method, "set" + getter.group(1), fields.get(name)));
            }
        }
        XmlType xml = owner.getAnnotation(XmlType.class);
        Set<String> order = new LinkedHashSet<>(xml == null ? List.of() : List.of(xml.propOrder()));
        order.addAll(fields.keySet());
        order.addAll(found.keySet());
        return order.stream().map(found::get).filter(Objects::nonNull).toList();
    }

    boolean isHidden() {
        return annotations.has(XmlTransient.class) || annotations.has(JsonIgnore.class);
    }

    private static Map<String, Field> fieldsOf(Class<?> owner) {
        Class<?> parent = owner.getSuperclass();
        Map<String, Field> fields = parent == null ? new LinkedHashMap<>() : fieldsOf(parent);
        for (Field field : owner.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers()) && !Modifier.isTransient(field.getModifiers())) {
                fields.put(field.getName(), field);
            }
        }
        return fields;
    }

    private static BeanProperty ofField(Field field) {
        try {
            field.setAccessible(true);
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            // A final collection is how a bean says "fill me", not "read-only".
            boolean isFixed =
                    Modifier.isFinal(field.getModifiers()) && !Collection.class.isAssignableFrom(field.getType());
            MethodHandle setter = isFixed ? null : MethodInvoker.spread(lookup.unreflectSetter(field));
            return new BeanProperty(
                    field.getName(),
                    field.getGenericType(),
                    MergedAnnotations.of(List.of(field)),
                    MethodInvoker.spread(lookup.unreflectGetter(field)),
                    setter);
        } catch (IllegalAccessException | InaccessibleObjectException closed) {
            throw new UnpublishableException(field + " is not accessible. Make its class public, or open its package.");
        }
    }

    private static BeanProperty ofGetter(
            Class<?> owner, String name, Method getter, String setterName, @Nullable Field field) {
        Optional<Method> setter = Arrays.stream(owner.getMethods())
                .filter(m -> m.getName().equals(setterName)
                        && Arrays.equals(m.getParameterTypes(), new Class<?>[] {getter.getReturnType()}))
                .findFirst();
        List<AnnotatedElement> places = new ArrayList<>(List.of(getter));
        Optional.ofNullable(field).ifPresent(places::add);
        setter.ifPresent(places::add);
        MethodHandle write = setter.map(MethodInvoker::spread).orElse(null);
        if (write == null
                && field != null
                && field.getType() == getter.getReturnType()
                && Collection.class.isAssignableFrom(field.getType())) {
            // JAXB's generated beans give a list no setter.
            write = ofField(field).setter();
        }
        return new BeanProperty(
                name, getter.getGenericReturnType(), MergedAnnotations.of(places), MethodInvoker.spread(getter), write);
    }
}
