package dev.triptych.classes.operations;

import dev.triptych.api.Transactional;
import dev.triptych.classes.instances.ObjectLifecycle;
import dev.triptych.classes.reflect.JavaxTwins;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.PublicNames;
import dev.triptych.classes.reflect.ResolvedType;
import dev.triptych.classes.reflect.TypeHierarchy;
import jakarta.jws.WebMethod;
import jakarta.jws.WebService;
import jakarta.ws.rs.Path;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A service's class: its annotations, its public methods, and which of them it offers to callers. */
final class ServiceClass {
    static final String JSON_RPC = "com.googlecode.jsonrpc4j.JsonRpc";

    private static final Pattern SPRING_PLUMBING =
            Pattern.compile("org\\.springframework\\.(aop|beans|context|core)\\..*");

    /** Whether, and why, a method is an operation. */
    enum Offer {
        /** The class itself declares it, or its {@code @WebService} interface does. */
        OWN(""),
        /** It is inherited, or outside that interface, and an annotation says that it is for callers. */
        ANNOTATED(""),
        /** JAX-RS serves it, though {@code @WebMethod} keeps it from SOAP. */
        ORIGINAL_ONLY("@WebMethod(exclude = true) keeps it back"),
        EXCLUDED("@WebMethod(exclude = true) keeps it back"),
        OUTSIDE_CONTRACT("it is not in the class's service interface"),
        INHERITED("it is inherited, and has no @WebMethod or JAX-RS annotation"),
        CALLBACK("it is there for a container to call");

        final String reason;

        Offer(String reason) {
            this.reason = reason;
        }

        boolean isOperation() {
            return this == OWN || this == ANNOTATED || this == ORIGINAL_ONLY;
        }
    }

    private final Class<?> type;
    private final List<Class<?>> interfaces;
    private final MergedAnnotations annotations;
    private final List<Class<?>> namingContracts;
    private final List<ServiceMethod> methods;

    ServiceClass(Class<?> type) {
        this.type = type;
        List<Class<?>> implemented = TypeHierarchy.interfacesOf(type);
        this.interfaces = Stream.concat(implemented.stream(), endpointInterface().stream())
                .distinct()
                .toList();
        List<Class<?>> own =
                Stream.concat(Stream.of(type), implemented.stream()).toList();
        this.annotations = MergedAnnotations.of(own)
                .withSecondary(supertypes().stream()
                        .filter(each -> !own.contains(each))
                        .toList());
        this.namingContracts = implemented.stream()
                .filter(each -> MergedAnnotations.of(each).primary().has(WebService.class))
                .toList();
        this.methods = findMethods();
    }

    /** A JAX-WS class need not implement the interface that it names. */
    private Optional<Class<?>> endpointInterface() {
        return PublicNames.given(
                        MergedAnnotations.of(type).find(WebService.class).map(WebService::endpointInterface))
                .flatMap(name -> TypeHierarchy.find(name, type.getClassLoader()));
    }

    private List<Class<?>> supertypes() {
        return Stream.concat(TypeHierarchy.classesOf(type).stream(), interfaces.stream())
                .toList();
    }

    private List<ServiceMethod> findMethods() {
        Map<List<Object>, List<Method>> bySignature = new LinkedHashMap<>();
        for (Class<?> owner : supertypes()) {
            for (Method method : TypeHierarchy.methodsIn(owner)) {
                if (!Modifier.isPrivate(method.getModifiers())) {
                    bySignature
                            .computeIfAbsent(signature(method), key -> new ArrayList<>())
                            .add(method);
                }
            }
        }
        return bySignature.values().stream()
                .filter(declarations -> Modifier.isPublic(declarations.get(0).getModifiers()))
                .filter(declarations -> declarations.get(0).getDeclaringClass().isAssignableFrom(type))
                .filter(declarations -> !isHousekeeping(declarations))
                .map(declarations -> new ServiceMethod(
                        type,
                        declarations,
                        declarations.stream()
                                .filter(each -> givesNames(each, declarations.get(0)))
                                .toList()))
                .sorted(Comparator.comparing(method -> method.method().getName() + method.method()))
                .toList();
    }

    /** With type variables filled in, so that {@code save(T)} and {@code save(Order)} are one method. */
    private List<Object> signature(Method method) {
        List<Object> signature = new ArrayList<>(List.of(method.getName()));
        Stream.of(method.getGenericParameterTypes())
                .forEach(parameter ->
                        signature.add(ResolvedType.of(type).resolve(parameter).raw()));
        return signature;
    }

    private boolean givesNames(Method declaration, Method running) {
        Class<?> owner = declaration.getDeclaringClass();
        if (declaration.equals(running) || namingContracts.stream().anyMatch(owner::isAssignableFrom)) {
            return true;
        }
        return owner.isInterface()
                && owner.isAssignableFrom(type)
                && Arrays.equals(declaration.getParameterTypes(), running.getParameterTypes());
    }

    /** Such as {@code toString} and {@code close}, which are there for Java and not for callers. */
    private boolean isHousekeeping(List<Method> declarations) {
        Method method = declarations.get(0);
        boolean isInContract = declarations.stream()
                .anyMatch(each -> MergedAnnotations.of(each.getDeclaringClass()).has(WebService.class)
                        && each.getDeclaringClass().isInterface());
        return !isInContract
                && Stream.of(Object.class, AutoCloseable.class, Transactional.class)
                        .filter(owner -> owner.isAssignableFrom(type))
                        .flatMap(owner -> Stream.of(owner.getMethods()))
                        .anyMatch(each -> each.getName().equals(method.getName())
                                && Arrays.equals(each.getParameterTypes(), method.getParameterTypes()));
    }

    Class<?> type() {
        return type;
    }

    MergedAnnotations annotations() {
        return annotations;
    }

    List<ServiceMethod> methods() {
        return methods;
    }

    /** The method of which this is one declaration, or a bridge or an override in a proxy. */
    Optional<ServiceMethod> find(Method wanted) {
        return methods.stream()
                .filter(method -> method.declarations().stream()
                        .anyMatch(each -> each.getName().equals(wanted.getName())
                                && Arrays.equals(each.getParameterTypes(), wanted.getParameterTypes())))
                .findFirst();
    }

    /** @param hasOriginalPath whether a jsonrpc4j interface, too, says what the class offers */
    Offer offerOf(ServiceMethod method, boolean hasOriginalPath) {
        if (method.annotations()
                .find(WebMethod.class)
                .filter(WebMethod::exclude)
                .isPresent()) {
            return hasOriginalPath && method.isOfJaxRs() ? Offer.ORIGINAL_ONLY : Offer.EXCLUDED;
        }
        if (namingContracts.stream().anyMatch(method::isDeclaredIn)) {
            return Offer.OWN;
        }
        if (ObjectLifecycle.isCallback(method.annotations()) || isForSpring(method)) {
            return Offer.CALLBACK;
        }
        List<Class<?>> contracts = interfaces.stream()
                .filter(each -> MergedAnnotations.of(each).has(WebService.class)
                        || (hasOriginalPath && MergedAnnotations.of(each).has(JSON_RPC + "Service")))
                .toList();
        if (!contracts.isEmpty() && contracts.stream().noneMatch(method::isDeclaredIn) && !method.isOfJaxRs()) {
            return Offer.OUTSIDE_CONTRACT;
        }
        if (!method.isInherited() && namingContracts.isEmpty()) {
            return Offer.OWN;
        }
        return isMarked(method) ? Offer.ANNOTATED : Offer.INHERITED;
    }

    /** Such as {@code afterPropertiesSet} and {@code destroy}, and what a proxy has to be a proxy. */
    private static boolean isForSpring(ServiceMethod method) {
        return method.declarations().stream()
                .anyMatch(each -> SPRING_PLUMBING
                        .matcher(each.getDeclaringClass().getName())
                        .matches());
    }

    private static boolean isMarked(ServiceMethod method) {
        MergedAnnotations declarers = MergedAnnotations.of(
                method.declarations().stream().map(Method::getDeclaringClass).toList());
        return method.isOfJaxRs()
                || method.annotations().has(WebMethod.class)
                || method.annotations().has(JSON_RPC + "Method")
                || declarers.has(WebService.class)
                || declarers.has(JSON_RPC + "Service")
                || method.declarations().stream()
                        .anyMatch(each -> JavaxTwins.jakartaName(
                                        each.getDeclaringClass().getName())
                                .equals("jakarta.xml.ws.Provider"));
    }

    /** Whether JAX-WS or jsonrpc4j knows its parameters by position, where nothing names them. */
    boolean takesPositions() {
        return annotations.has(WebService.class)
                || annotations.has("jakarta.xml.ws.WebServiceProvider")
                || annotations.has(JSON_RPC + "Service");
    }

    /** @param view which of the annotations count */
    boolean usesPaths(UnaryOperator<MergedAnnotations> view) {
        return view.apply(annotations).has(Path.class)
                || methods.stream()
                        .filter(method -> offerOf(method, false) == Offer.OWN)
                        .anyMatch(method -> view.apply(method.annotations()).has(Path.class));
    }
}
