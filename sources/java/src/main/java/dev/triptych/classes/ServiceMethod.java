package dev.triptych.classes;

import static java.util.stream.Collectors.joining;

import dev.triptych.api.Transactional;
import jakarta.jws.WebMethod;
import jakarta.jws.WebService;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A method to publish.
 *
 * @param declarations the method that runs, then the interface methods that it implements; annotations count on any
 */
record ServiceMethod(Object service, List<Method> declarations) {

    /** The methods of the object's {@code @WebService} interface if it has one, else the public ones it declares. */
    static List<ServiceMethod> allOf(Object service) {
        Class<?> type = service.getClass();
        List<Class<?>> interfaces = interfacesOf(type);
        Stream<Method> methods = interfaces.stream().anyMatch(each -> each.isAnnotationPresent(WebService.class))
                ? interfaces.stream()
                        .filter(each -> each.isAnnotationPresent(WebService.class))
                        .flatMap(each -> Arrays.stream(each.getMethods()))
                : Arrays.stream(type.getDeclaredMethods()).filter(method -> !isHousekeeping(type, method));
        return methods.filter(method -> Modifier.isPublic(method.getModifiers())
                        && !Modifier.isStatic(method.getModifiers())
                        && !method.isSynthetic())
                .map(method -> Stream.concat(Stream.of(type), interfaces.stream())
                        .flatMap(owner -> in(owner, method).stream())
                        .distinct()
                        .toList())
                .distinct()
                .map(declarations -> new ServiceMethod(service, declarations))
                .filter(method -> method.annotations()
                        .find(WebMethod.class)
                        .filter(WebMethod::exclude)
                        .isEmpty())
                .sorted(Comparator.comparing(method -> method.method().getName() + method.method()))
                .toList();
    }

    private static List<Class<?>> interfacesOf(@Nullable Class<?> type) {
        if (type == null) {
            return List.of();
        }
        Set<Class<?>> found = new LinkedHashSet<>();
        for (Class<?> each : type.getInterfaces()) {
            found.add(each);
            found.addAll(interfacesOf(each));
        }
        found.addAll(interfacesOf(type.getSuperclass()));
        return List.copyOf(found);
    }

    /** Such as {@code toString} and {@code close}, which are there for Java and not for callers. */
    private static boolean isHousekeeping(Class<?> type, Method method) {
        return Stream.of(Object.class, AutoCloseable.class, Transactional.class)
                .anyMatch(owner ->
                        owner.isAssignableFrom(type) && in(owner, method).isPresent());
    }

    private static Optional<Method> in(Class<?> owner, Method method) {
        try {
            return Optional.of(owner.getMethod(method.getName(), method.getParameterTypes()));
        } catch (NoSuchMethodException absent) {
            return Optional.empty();
        }
    }

    Method method() {
        return declarations.get(0);
    }

    /** The declaration that has generic types: a bridge method has lost them. */
    Method signature() {
        return declarations.stream()
                .filter(each -> !each.isBridge())
                .findFirst()
                .orElse(method());
    }

    String publicName() {
        return MergedAnnotations.firstName(
                        Stream.of(annotations().find(WebMethod.class).map(WebMethod::operationName)))
                .orElse(method().getName());
    }

    MergedAnnotations annotations() {
        return MergedAnnotations.of(declarations);
    }

    MergedAnnotations parameterAnnotations(int index) {
        return MergedAnnotations.of(
                declarations.stream().map(each -> each.getParameters()[index]).toList());
    }

    Optional<String> parameterName(int index) {
        return declarations.stream()
                .map(each -> each.getParameters()[index])
                .filter(Parameter::isNamePresent)
                .map(Parameter::getName)
                .findFirst();
    }

    MergedAnnotations classAnnotations() {
        return annotationsOf(service.getClass());
    }

    static MergedAnnotations annotationsOf(Class<?> type) {
        return MergedAnnotations.of(
                Stream.concat(Stream.of(type), interfacesOf(type).stream()).toList());
    }

    /** Where a problem is, such as {@code com.example.Orders.place(Order)}. */
    String place() {
        return service.getClass().getName() + "." + method().getName()
                + Arrays.stream(method().getParameterTypes())
                        .map(Class::getSimpleName)
                        .collect(joining(", ", "(", ")"));
    }
}
