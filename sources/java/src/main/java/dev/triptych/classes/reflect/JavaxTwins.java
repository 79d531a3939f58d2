package dev.triptych.classes.reflect;

import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Lets a {@code javax} class pass for its {@code jakarta} twin where no class loader could rewrite it: in an object
 * that an embedding program made, or in jars that bring their own {@code javax} libraries.
 */
public final class JavaxTwins {
    private static final Pattern MOVED = Pattern.compile(
            "javax\\.(activation|annotation|ejb|enterprise|inject|interceptor|json|jws|persistence|security\\.enterprise"
                    + "|servlet|transaction|validation|ws\\.rs|xml\\.(bind|soap|ws))\\..*");

    private JavaxTwins() {}

    /** The name that a class has in Jakarta EE; its own if it did not move. */
    public static String jakartaName(String name) {
        boolean moved = name.startsWith("javax.") && MOVED.matcher(name).matches();
        return moved ? "jakarta" + name.substring("javax".length()) : name;
    }

    /** The supertype that has this name in Jakarta EE, be it the {@code jakarta} or the {@code javax} one. */
    public static Optional<Class<?>> supertype(Class<?> type, String jakartaName) {
        return TypeHierarchy.allOf(type).stream()
                .filter(each -> jakartaName(each.getName()).equals(jakartaName))
                .findFirst();
    }

    /** Whether a class is, or extends, this one or its twin. */
    public static boolean is(Class<?> type, String jakartaName) {
        return supertype(type, jakartaName).isPresent();
    }

    /** A {@code jakarta} annotation with the values of a {@code javax} one. Any other is returned as it is. */
    static Annotation translate(Annotation annotation) {
        Class<?> twin = twinOf(annotation.annotationType());
        if (twin == annotation.annotationType()) {
            return annotation;
        }
        return (Annotation) Proxy.newProxyInstance(
                twin.getClassLoader(), new Class<?>[] {twin}, (proxy, method, arguments) -> switch (method.getName()) {
                    case "annotationType" -> twin;
                    case "toString" -> annotation.toString();
                    case "hashCode" -> System.identityHashCode(proxy);
                    case "equals" -> proxy == arguments[0];
                    default -> attribute(annotation, method);
                });
    }

    private static Class<?> twinOf(Class<?> type) {
        String name = jakartaName(type.getName());
        if (name.equals(type.getName())) {
            return type;
        }
        return TypeHierarchy.find(name, JavaxTwins.class.getClassLoader()).orElse(type);
    }

    private static Object attribute(Annotation annotation, Method wanted) {
        Object value = AnnotationUse.attribute(annotation, wanted.getName());
        return value == null ? wanted.getDefaultValue() : converted(value, wanted.getReturnType());
    }

    private static Object converted(Object value, Class<?> wanted) {
        if (value instanceof Object[] items) {
            Object[] copy = (Object[]) Array.newInstance(wanted.getComponentType(), items.length);
            Arrays.setAll(copy, i -> converted(items[i], wanted.getComponentType()));
            return copy;
        }
        if (value instanceof Enum<?> constant) {
            return Arrays.stream(wanted.getEnumConstants())
                    .filter(each -> ((Enum<?>) each).name().equals(constant.name()))
                    .findFirst()
                    .orElseThrow();
        }
        if (value instanceof Annotation nested) {
            return translate(nested);
        }
        if (value instanceof String text) {
            return text.replace("{javax.validation.", "{jakarta.validation.");
        }
        return value instanceof Class<?> type ? twinOf(type) : value;
    }
}
