package dev.triptych.classes.beans;

import static java.util.Objects.requireNonNull;

import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.TypeHierarchy;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The members that belong to one property, while they are being found. */
final class PropertyDraft {
    final String name;
    final boolean plainlyVisible;

    /** The members whose annotations give its public name. */
    final Set<AnnotatedElement> namingPlaces = new LinkedHashSet<>();

    @Nullable
    Method getter;

    @Nullable
    Field field;

    @Nullable
    Method setter;

    @Nullable
    Parameter argument;

    @Nullable
    String jsonName;

    boolean hasPlainWriter;
    boolean jacksonWrites;
    boolean jacksonReads;

    PropertyDraft(String name, boolean plainlyVisible) {
        this.name = name;
        this.plainlyVisible = plainlyVisible;
    }

    String jsonName() {
        return jsonName == null ? name : jsonName;
    }

    /** The type by which it is read, or else written. */
    Type type() {
        if (getter != null) {
            return getter.getGenericReturnType();
        }
        if (field != null) {
            return field.getGenericType();
        }
        return setter != null
                ? setter.getGenericParameterTypes()[0]
                : requireNonNull(argument).getParameterizedType();
    }

    boolean hasField(String fieldName) {
        return field != null && field.getName().equals(fieldName);
    }

    MergedAnnotations annotations(Class<?> owner) {
        Set<AnnotatedElement> others = new LinkedHashSet<>();
        Stream.of(getter, field, setter, argument).filter(Objects::nonNull).forEach(others::add);
        if (setter != null) {
            others.add(setter.getParameters()[0]);
        }
        if (getter != null) {
            others.addAll(declarationsOf(getter, owner));
        }
        others.removeAll(namingPlaces);
        return MergedAnnotations.of(namingPlaces).withSecondary(others);
    }

    private static List<Method> declarationsOf(Method getter, Class<?> owner) {
        return TypeHierarchy.allOf(owner).stream()
                .filter(type -> !TypeHierarchy.isOfThePlatform(type))
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(each -> each.getName().equals(getter.getName()))
                .filter(each -> each.getParameterCount() == 0 && !each.isSynthetic())
                .toList();
    }
}
