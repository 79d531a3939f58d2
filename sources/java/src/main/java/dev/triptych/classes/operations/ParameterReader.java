package dev.triptych.classes.operations;

import dev.triptych.api.Caller;
import dev.triptych.api.Patch;
import dev.triptych.api.Self;
import dev.triptych.api.Session;
import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.CallScope;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.ScalarType;
import dev.triptych.classes.instances.RequestContexts;
import dev.triptych.classes.mapping.Declaration;
import dev.triptych.classes.mapping.FieldBinding;
import dev.triptych.classes.mapping.TypeMapping;
import dev.triptych.classes.mapping.TypeMappingRegistry;
import dev.triptych.classes.reflect.JavaxTwins;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.MethodInvoker;
import dev.triptych.classes.reflect.PublicNames;
import dev.triptych.classes.reflect.ResolvedType;
import dev.triptych.classes.reflect.UnpublishableException;
import jakarta.jws.WebParam;
import jakarta.ws.rs.core.Context;
import jakarta.xml.ws.RequestWrapper;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads a method's parameters into an operation's. */
final class ParameterReader {
    static final String HOLDER = "jakarta.xml.ws.Holder";

    private final OfferedMethod offered;
    private final ServiceMethod method;
    private final TypeMappingRegistry mappings;
    private final UnaryOperator<MergedAnnotations> naming;
    private final List<Field> fields = new ArrayList<>();
    private final List<ArgumentSource> sources = new ArrayList<>();
    private @Nullable AccessRule self;

    /** @param naming picks the annotations whose names come before those in the class file */
    ParameterReader(OfferedMethod offered, TypeMappingRegistry mappings, UnaryOperator<MergedAnnotations> naming) {
        this.offered = offered;
        this.method = offered.method();
        this.mappings = mappings;
        this.naming = naming;
        for (int i = 0; i < method.method().getParameterCount(); i++) {
            try {
                read(i);
            } catch (UnpublishableException problem) {
                throw problem.at(placeOf(method, i));
            }
        }
    }

    static String placeOf(ServiceMethod method, int index) {
        return "parameter " + method.parameterName(index).orElse(String.valueOf(index + 1));
    }

    List<Field> fields() {
        return fields;
    }

    /** One for each of the method's parameters. */
    List<ArgumentSource> sources() {
        return sources;
    }

    Optional<AccessRule> self() {
        return Optional.ofNullable(self);
    }

    private void read(int index) {
        ResolvedType java = method.parameterType(index);
        MergedAnnotations annotations = method.parameterAnnotations(index);
        Optional<ArgumentSource> supplied = supplied(java.raw(), annotations);
        if (supplied.isPresent()) {
            sources.add(supplied.get());
            return;
        }
        String name = PublicNames.identifier(nameOf(index, annotations));
        boolean isPatch = java.raw() == Patch.class;
        boolean isHolder = JavaxTwins.is(java.raw(), HOLDER);
        WrapperElement element = WrapperElement.of(
                method, RequestWrapper.class, PublicNames.of(annotations).orElse(name));
        Declaration declaration =
                new Declaration(method.method().getDeclaringClass(), name, element.addSchemaType(annotations));
        boolean isRequired = !isOutput(annotations) && !element.isOptional();
        FieldBinding binding = isPatch
                ? patchBinding(name, java, annotations)
                : FieldBinding.of(name, java, annotations, isRequired, held -> mappings.of(held, declaration));
        if (annotations.has(Self.class)) {
            if (binding.field().type() != ScalarType.LONG || !binding.field().isRequired()) {
                throw UnpublishableException.everywhere("@Self marks a user's id. Declare the parameter as a long.");
            }
            self = AccessRule.self(name);
        }
        sources.add(new ArgumentSource.Published(
                fields.size(),
                binding,
                isHolder ? MethodInvoker.constructor(java.raw()).orElseThrow() : null));
        add(binding.field());
        if (isPatch) {
            add(Operation.CLEAR);
        }
    }

    static boolean isOutput(MergedAnnotations annotations) {
        return annotations
                .find(WebParam.class)
                .filter(each -> each.mode() == WebParam.Mode.OUT)
                .isPresent();
    }

    private static Optional<ArgumentSource> supplied(Class<?> type, MergedAnnotations annotations) {
        if (type == Caller.class) {
            return Optional.of(new ArgumentSource.Supplied(CallScope::caller));
        }
        if (type == Session.class) {
            return Optional.of(new ArgumentSource.Supplied(scope -> scope));
        }
        if (RequestContexts.knowsTheCaller(type)) {
            return Optional.of(new ArgumentSource.Supplied(scope -> RequestContexts.of(type, scope.caller())));
        }
        if (annotations.has(Context.class)) {
            throw new UnpublishableException("@Context has no " + type.getSimpleName() + " on the other protocols."
                    + " Set 'original-path' to serve it there alone, or declare a Caller to learn who is calling.");
        }
        return Optional.empty();
    }

    private String nameOf(int index, MergedAnnotations annotations) {
        return PublicNames.of(naming.apply(annotations))
                .or(() -> method.parameterName(index))
                .or(() -> PublicNames.of(annotations))
                .or(() -> annotations
                        .find(ServiceClass.JSON_RPC + "Param")
                        .map(use -> String.valueOf(use.attribute("value"))))
                .or(() -> conventionalName(index))
                .orElseThrow(
                        () -> new UnpublishableException(
                                "its name is missing from the class file. Compile with 'javac -parameters', or add @WebParam(name = ...)."));
    }

    private Optional<String> conventionalName(int index) {
        if (offered.owner().takesPositions()) {
            return Optional.of("arg" + index);
        }
        return method.isOfJaxRs() ? Optional.of("body") : Optional.empty();
    }

    private FieldBinding patchBinding(String name, ResolvedType java, MergedAnnotations annotations) {
        TypeMapping mapping = mappings.patchOf(java);
        Field field = Field.required(name, mapping.type())
                .withPresence(Field.Presence.DEFAULTED)
                .withDoc(annotations.doc());
        return new FieldBinding(field, mapping, false, false);
    }

    private void add(Field parameter) {
        if (fields.stream().anyMatch(other -> other.name().equals(parameter.name()))) {
            throw new UnpublishableException("another parameter is also named '" + parameter.name()
                    + "'. Rename one; a patch brings its own 'clear'.");
        }
        fields.add(parameter);
    }

    /** Checks that every argument can be made. Subtypes must have been linked. */
    void requireSendable() {
        for (int i = 0; i < sources.size(); i++) {
            if (sources.get(i) instanceof ArgumentSource.Published parameter
                    && !isOutput(method.parameterAnnotations(i))) {
                try {
                    parameter.binding().mapping().requireSendable(new HashSet<>());
                } catch (UnpublishableException problem) {
                    throw problem.at(placeOf(method, i));
                }
            }
        }
    }
}
