package dev.triptych.classes.operations;

import static java.util.stream.Collectors.joining;

import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.PublicNames;
import dev.triptych.classes.reflect.ResolvedType;
import jakarta.jws.WebMethod;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.Suspended;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A public method of a service's class, with every declaration of it. Annotations count on any. */
final class ServiceMethod {
    private final Class<?> owner;
    private final List<Method> declarations;
    private final List<Method> primary;
    private final MergedAnnotations annotations;

    /**
     * @param declarations the method that runs, then those that it overrides or implements
     * @param primary those of them whose annotations give names
     */
    ServiceMethod(Class<?> owner, List<Method> declarations, List<Method> primary) {
        this.owner = owner;
        this.declarations = List.copyOf(declarations);
        this.primary = List.copyOf(primary);
        this.annotations = annotationsOf(method -> method);
    }

    private MergedAnnotations annotationsOf(Function<Method, AnnotatedElement> part) {
        return MergedAnnotations.of(primary.stream().map(part).toList())
                .withSecondary(overridden().stream().map(part).toList());
    }

    /** The service's class, which may have inherited it. */
    Class<?> owner() {
        return owner;
    }

    Method method() {
        return declarations.get(0);
    }

    List<Method> declarations() {
        return declarations;
    }

    /** The declarations whose annotations give no names. */
    List<Method> overridden() {
        return declarations.stream().filter(each -> !primary.contains(each)).toList();
    }

    boolean isInherited() {
        return method().getDeclaringClass() != owner;
    }

    boolean isDeclaredIn(Class<?> contract) {
        return declarations.stream().anyMatch(each -> each.getDeclaringClass().isAssignableFrom(contract));
    }

    String publicName() {
        return operationName(annotations.primary()).orElse(method().getName());
    }

    static Optional<String> operationName(MergedAnnotations annotations) {
        return PublicNames.given(annotations.find(WebMethod.class).map(WebMethod::operationName))
                .map(PublicNames::identifier);
    }

    MergedAnnotations annotations() {
        return annotations;
    }

    MergedAnnotations parameterAnnotations(int index) {
        return annotationsOf(method -> method.getParameters()[index]);
    }

    ResolvedType parameterType(int index) {
        return ResolvedType.of(owner).resolve(method().getGenericParameterTypes()[index]);
    }

    ResolvedType returnType() {
        return ResolvedType.of(owner).resolve(method().getGenericReturnType());
    }

    /** The kind of future that it returns, if it returns one. */
    Optional<Class<?>> futureKind() {
        return Stream.<Class<?>>of(CompletionStage.class, Future.class)
                .filter(kind -> kind.isAssignableFrom(method().getReturnType()))
                .findFirst();
    }

    boolean isAsynchronous() {
        return futureKind().isPresent()
                || IntStream.range(0, method().getParameterCount())
                        .anyMatch(index -> parameterAnnotations(index).has(Suspended.class));
    }

    /** The name that the class file has for a parameter. */
    Optional<String> parameterName(int index) {
        return declarations.stream()
                .map(each -> each.getParameters()[index])
                .filter(Parameter::isNamePresent)
                .map(Parameter::getName)
                .findFirst();
    }

    /** The HTTP method that one of these annotations stands for. */
    static Optional<String> httpMethod(MergedAnnotations annotations) {
        return annotations.uses().stream()
                .flatMap(use -> use.meta().find(HttpMethod.class).stream())
                .map(HttpMethod::value)
                .findFirst();
    }

    boolean isOfJaxRs() {
        return annotations.has(Path.class) || httpMethod(annotations).isPresent();
    }

    /** Where a problem is, such as {@code com.example.Orders.place(Order)}. */
    String place() {
        return owner.getName() + "." + method().getName()
                + Arrays.stream(method().getParameterTypes())
                        .map(Class::getSimpleName)
                        .collect(joining(", ", "(", ")"));
    }
}
