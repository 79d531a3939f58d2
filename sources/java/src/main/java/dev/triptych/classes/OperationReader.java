package dev.triptych.classes;

import dev.triptych.api.Caller;
import dev.triptych.api.NonBlocking;
import dev.triptych.api.Patch;
import dev.triptych.api.Self;
import dev.triptych.api.Session;
import dev.triptych.api.Transactional;
import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.Route;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Service;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.CookieParam;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.MatrixParam;
import jakarta.ws.rs.core.Context;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one method into an operation. */
final class OperationReader {
    private final ServiceMethod method;
    private final TypeMappingRegistry mappings;
    private final ResolvedType owner;
    private final List<Field> parameters = new ArrayList<>();
    private final List<MethodHandler.Source> sources = new ArrayList<>();
    private @Nullable AccessRule self;

    OperationReader(ServiceMethod method, TypeMappingRegistry mappings) {
        this.method = method;
        this.mappings = mappings;
        this.owner = ResolvedType.of(method.service().getClass());
    }

    /** @param configured the service's access from configuration, which annotations can only tighten */
    Operation read(Service.Identity identity, @Nullable AccessRule configured) {
        for (int i = 0; i < method.method().getParameterCount(); i++) {
            try {
                readParameter(i);
            } catch (UnpublishableException problem) {
                throw problem.at("parameter " + method.parameterName(i).orElse(String.valueOf(i + 1)));
            }
        }
        FieldBinding result = result();
        Route route = RouteReader.of(method, identity);
        RouteReader.check(route, parameters);
        return new Operation(
                MergedAnnotations.requireIdentifier(method.publicName()),
                method.annotations().doc(),
                parameters,
                result == null ? null : result.field().type(),
                route,
                access(configured),
                traits(route),
                method.service() instanceof Transactional transactional ? transactional.store() : null,
                new MethodHandler(method, sources, result));
    }

    private void readParameter(int index) {
        ResolvedType java = owner.resolve(method.signature().getGenericParameterTypes()[index]);
        if (java.raw() == Caller.class || java.raw() == Session.class) {
            sources.add(java.raw() == Caller.class ? MethodHandler.Supplied.CALLER : MethodHandler.Supplied.SESSION);
            return;
        }
        MergedAnnotations annotations = method.parameterAnnotations(index);
        Stream.of(HeaderParam.class, CookieParam.class, MatrixParam.class, BeanParam.class, Context.class)
                .filter(annotations::has)
                .findFirst()
                .ifPresent(annotation -> {
                    throw new UnpublishableException(
                            "@" + annotation.getSimpleName()
                                    + " has no meaning on the other protocols. Remove it to take an ordinary argument, or declare a Caller to learn who is calling.");
                });
        String name = annotations
                .name()
                .or(() -> method.parameterName(index))
                .orElseThrow(
                        () -> new UnpublishableException(
                                "its name is missing from the class file. Compile with 'javac -parameters', or add @WebParam(name = ...)."));
        boolean isPatch = java.raw() == Patch.class;
        FieldBinding binding = isPatch
                ? patchBinding(name, java, annotations)
                : FieldBinding.of(name, java, annotations, true, mappings);
        mappings.requireConstructors(binding.field().type(), new HashSet<>());
        if (annotations.has(Self.class)) {
            if (binding.field().type() != ScalarType.LONG || !binding.field().isRequired()) {
                throw new UnpublishableException("@Self marks a user's id. Declare the parameter as a long.");
            }
            self = AccessRule.self(name);
        }
        sources.add(new MethodHandler.Published(parameters.size(), binding));
        add(binding.field());
        if (isPatch) {
            add(Operation.CLEAR);
        }
    }

    private FieldBinding patchBinding(String name, ResolvedType java, MergedAnnotations annotations) {
        TypeMapping mapping = mappings.patchOf(java);
        Field field = Field.required(MergedAnnotations.requireIdentifier(name), mapping.type())
                .withPresence(Field.Presence.DEFAULTED)
                .withDoc(annotations.doc());
        return new FieldBinding(field, mapping, false, false);
    }

    private void add(Field parameter) {
        if (parameters.stream().anyMatch(other -> other.name().equals(parameter.name()))) {
            throw new UnpublishableException("another parameter is also named '" + parameter.name()
                    + "'. Rename one; a patch brings its own 'clear'.");
        }
        parameters.add(parameter);
    }

    private @Nullable FieldBinding result() {
        try {
            ResolvedType java = owner.resolve(method.signature().getGenericReturnType());
            boolean isVoid = java.raw() == void.class || java.raw() == Void.class;
            return isVoid ? null : FieldBinding.of("result", java, MergedAnnotations.of(List.of()), true, mappings);
        } catch (UnpublishableException problem) {
            throw problem.at("result");
        }
    }

    private AccessRule access(@Nullable AccessRule configured) {
        Optional<AccessRule> annotated =
                annotatedAccess(method.annotations()).or(() -> annotatedAccess(method.classAnnotations()));
        return Stream.of(Optional.ofNullable(configured), annotated, Optional.ofNullable(self))
                .flatMap(Optional::stream)
                .reduce(AccessRule::and)
                .orElse(AccessRule.ADMIN);
    }

    private static Optional<AccessRule> annotatedAccess(MergedAnnotations annotations) {
        if (annotations.has(DenyAll.class)) {
            throw new UnpublishableException(
                    "@DenyAll would publish what nobody may call. Use @WebMethod(exclude = true) to keep it back.");
        }
        return annotations
                .find(RolesAllowed.class)
                .map(allowed -> allowed.value().length == 0
                        ? AccessRule.ADMIN
                        : AccessRule.anyOf(Set.copyOf(List.of(allowed.value()))))
                .or(() -> annotations.find(PermitAll.class).map(all -> AccessRule.PUBLIC));
    }

    private Set<Operation.Trait> traits(Route route) {
        if (!method.annotations().has(NonBlocking.class)) {
            return Set.of();
        }
        if (route.verb() != Route.Verb.GET && method.service() instanceof Transactional) {
            throw new UnpublishableException("a write in a transaction waits for its store. Remove @NonBlocking.");
        }
        return Set.of(Operation.Trait.NON_BLOCKING);
    }
}
