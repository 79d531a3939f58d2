package dev.triptych.classes.reflect;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Walks the supertypes of a class. */
public final class TypeHierarchy {
    private TypeHierarchy() {}

    /** The class and then its superclasses, without {@code Object}. */
    public static List<Class<?>> classesOf(Class<?> type) {
        List<Class<?>> found = new ArrayList<>();
        for (Class<?> each = type; each != null && each != Object.class; each = each.getSuperclass()) {
            found.add(each);
        }
        return found;
    }

    /** The same classes, the topmost first. */
    public static List<Class<?>> fromTheTop(Class<?> type) {
        List<Class<?>> found = classesOf(type);
        Collections.reverse(found);
        return found;
    }

    /** Every interface that it implements, the nearest first. */
    public static List<Class<?>> interfacesOf(Class<?> type) {
        Set<Class<?>> found = new LinkedHashSet<>();
        for (Class<?> owner : classesOf(type)) {
            for (Class<?> each : owner.getInterfaces()) {
                found.add(each);
                found.addAll(interfacesOf(each));
            }
        }
        return List.copyOf(found);
    }

    /** Its classes, then its interfaces. */
    public static List<Class<?>> allOf(Class<?> type) {
        return Stream.concat(classesOf(type).stream(), interfacesOf(type).stream())
                .toList();
    }

    /** The instance fields that it declares or inherits, those of the topmost class first. */
    public static List<Field> fieldsOf(Class<?> type) {
        return fromTheTop(type).stream()
                .flatMap(owner -> Arrays.stream(owner.getDeclaredFields()))
                .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                .toList();
    }

    /** The instance methods that a class itself declares in its source, in a fixed order. */
    public static List<Method> methodsIn(Class<?> owner) {
        return Arrays.stream(owner.getDeclaredMethods())
                .filter(method -> !Modifier.isStatic(method.getModifiers()) && !method.isSynthetic())
                .sorted(Comparator.comparing(Method::toString))
                .toList();
    }

    public static boolean isOfThePlatform(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
    }

    /** The class of this name that another class can see, if there is one. */
    public static Optional<Class<?>> find(String name, @Nullable ClassLoader loader) {
        try {
            return Optional.of(Class.forName(name, false, loader));
        } catch (ClassNotFoundException | LinkageError absent) {
            return Optional.empty();
        }
    }
}
