package dev.triptych.classes;

import dev.triptych.api.Caller;
import dev.triptych.api.NonBlocking;
import dev.triptych.api.Patch;
import dev.triptych.api.Self;
import dev.triptych.api.Session;
import dev.triptych.api.Transactional;
import dev.triptych.catalog.Access;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.Route;
import dev.triptych.catalog.Scalar;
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
    private final Mappings mappings;
    private final JavaType owner;
    private final List<Field> parameters = new ArrayList<>();
    private final List<MethodHandler.Source> sources = new ArrayList<>();
    private @Nullable Access self;

    OperationReader(ServiceMethod method, Mappings mappings) {
        this.method = method;
        this.mappings = mappings;
        this.owner = JavaType.of(method.service().getClass());
    }

    /** @param configured the service's access from configuration, which annotations can only tighten */
    Operation read(Service.Identity identity, @Nullable Access configured) {
        for (int i = 0; i < method.method().getParameterCount(); i++) {
            try {
                readParameter(i);
            } catch (Unpublishable problem) {
                throw problem.at("parameter " + method.parameterName(i).orElse(String.valueOf(i + 1)));
            }
        }
        Slot result = result();
        Route route = Routes.of(method, identity);
        Routes.check(route, parameters);
        return new Operation(
                Marks.requireIdentifier(method.publicName()),
                method.marks().doc(),
                parameters,
                result == null ? null : result.field().type(),
                route,
                access(configured),
                traits(route),
                method.service() instanceof Transactional transactional ? transactional.store() : null,
                new MethodHandler(method, sources, result));
    }

    private void readParameter(int index) {
        JavaType java = owner.resolve(method.signature().getGenericParameterTypes()[index]);
        if (java.raw() == Caller.class || java.raw() == Session.class) {
            sources.add(java.raw() == Caller.class ? MethodHandler.Supplied.CALLER : MethodHandler.Supplied.SESSION);
            return;
        }
        Marks marks = method.parameterMarks(index);
        Stream.of(HeaderParam.class, CookieParam.class, MatrixParam.class, BeanParam.class, Context.class)
                .filter(marks::has)
                .findFirst()
                .ifPresent(mark -> {
                    throw new Unpublishable(
                            "@" + mark.getSimpleName()
                                    + " has no meaning on the other protocols. Remove it to take an ordinary argument, or declare a Caller to learn who is calling.");
                });
        String name = marks.name()
                .or(() -> method.parameterName(index))
                .orElseThrow(
                        () -> new Unpublishable(
                                "its name is missing from the class file. Compile with 'javac -parameters', or add @WebParam(name = ...)."));
        boolean isPatch = java.raw() == Patch.class;
        Slot slot = isPatch ? patchSlot(name, java, marks) : Slot.of(name, java, marks, true, mappings);
        mappings.requireConstructors(slot.field().type(), new HashSet<>());
        if (marks.has(Self.class)) {
            if (slot.field().type() != Scalar.LONG || !slot.field().isRequired()) {
                throw new Unpublishable("@Self marks a user's id. Declare the parameter as a long.");
            }
            self = Access.self(name);
        }
        sources.add(new MethodHandler.Published(parameters.size(), slot));
        add(slot.field());
        if (isPatch) {
            add(Operation.CLEAR);
        }
    }

    private Slot patchSlot(String name, JavaType java, Marks marks) {
        Mapping mapping = mappings.patchOf(java);
        Field field = Field.required(Marks.requireIdentifier(name), mapping.type())
                .withPresence(Field.Presence.DEFAULTED)
                .withDoc(marks.doc());
        return new Slot(field, mapping, false, false);
    }

    private void add(Field parameter) {
        if (parameters.stream().anyMatch(other -> other.name().equals(parameter.name()))) {
            throw new Unpublishable("another parameter is also named '" + parameter.name()
                    + "'. Rename one; a patch brings its own 'clear'.");
        }
        parameters.add(parameter);
    }

    private @Nullable Slot result() {
        try {
            JavaType java = owner.resolve(method.signature().getGenericReturnType());
            boolean isVoid = java.raw() == void.class || java.raw() == Void.class;
            return isVoid ? null : Slot.of("result", java, Marks.of(List.of()), true, mappings);
        } catch (Unpublishable problem) {
            throw problem.at("result");
        }
    }

    private Access access(@Nullable Access configured) {
        Optional<Access> annotated = annotatedAccess(method.marks()).or(() -> annotatedAccess(method.classMarks()));
        return Stream.of(Optional.ofNullable(configured), annotated, Optional.ofNullable(self))
                .flatMap(Optional::stream)
                .reduce(Access::and)
                .orElse(Access.ADMIN);
    }

    private static Optional<Access> annotatedAccess(Marks marks) {
        if (marks.has(DenyAll.class)) {
            throw new Unpublishable(
                    "@DenyAll would publish what nobody may call. Use @WebMethod(exclude = true) to keep it back.");
        }
        return marks.find(RolesAllowed.class)
                .map(allowed ->
                        allowed.value().length == 0 ? Access.ADMIN : Access.anyOf(Set.copyOf(List.of(allowed.value()))))
                .or(() -> marks.find(PermitAll.class).map(all -> Access.PUBLIC));
    }

    private Set<Operation.Trait> traits(Route route) {
        if (!method.marks().has(NonBlocking.class)) {
            return Set.of();
        }
        if (route.verb() != Route.Verb.GET && method.service() instanceof Transactional) {
            throw new Unpublishable("a write in a transaction waits for its store. Remove @NonBlocking.");
        }
        return Set.of(Operation.Trait.NON_BLOCKING);
    }
}
