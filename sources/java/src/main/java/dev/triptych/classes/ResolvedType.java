package dev.triptych.classes;

import static java.util.stream.Collectors.joining;

import dev.triptych.catalog.NamingConventions;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A Java type with its type variables filled in. An array's one argument is its component. */
record ResolvedType(Class<?> raw, List<ResolvedType> arguments) {

    static ResolvedType of(Class<?> raw) {
        return new ResolvedType(raw, raw.isArray() ? List.of(of(raw.getComponentType())) : List.of());
    }

    /** A type that is written inside this class, or inside one of its supertypes. */
    ResolvedType resolve(Type type) {
        if (type instanceof Class<?> plain) {
            return of(plain);
        }
        if (type instanceof ParameterizedType generic) {
            return new ResolvedType(
                    (Class<?>) generic.getRawType(),
                    Arrays.stream(generic.getActualTypeArguments())
                            .map(this::resolve)
                            .toList());
        }
        if (type instanceof GenericArrayType array) {
            ResolvedType component = resolve(array.getGenericComponentType());
            return new ResolvedType(component.raw.arrayType(), List.of(component));
        }
        if (type instanceof WildcardType wildcard) {
            return resolve(wildcard.getUpperBounds()[0]);
        }
        return valueOf((TypeVariable<?>) type)
                .orElseThrow(() -> new UnpublishableException(
                        "the type variable " + type + " stands for no known type. Name a concrete type."));
    }

    private Optional<ResolvedType> valueOf(TypeVariable<?> variable) {
        int index = Arrays.asList(raw.getTypeParameters()).indexOf(variable);
        if (index >= 0) {
            return index < arguments.size() ? Optional.of(arguments.get(index)) : Optional.empty();
        }
        return Stream.concat(Stream.ofNullable(raw.getGenericSuperclass()), Arrays.stream(raw.getGenericInterfaces()))
                .flatMap(parent -> resolve(parent).valueOf(variable).stream())
                .findFirst();
    }

    ResolvedType argument(int index) {
        if (index >= arguments.size()) {
            throw new UnpublishableException(
                    raw.getSimpleName() + " does not say what it holds. Give it a type argument, as in List<String>.");
        }
        return arguments.get(index);
    }

    /** A name that tells {@code Box<User>} from {@code Box<Role>}. */
    String simpleName() {
        if (raw.isArray()) {
            return "ArrayOf" + argument(0).simpleName();
        }
        String name = NamingConventions.pascal(raw.getSimpleName());
        return arguments.isEmpty()
                ? name
                : name + arguments.stream().map(ResolvedType::simpleName).collect(joining("And", "Of", ""));
    }
}
