package dev.triptych.classes.reflect;

import static java.util.stream.Collectors.joining;

import dev.triptych.catalog.NamingConventions;
import java.lang.invoke.MethodType;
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
public record ResolvedType(Class<?> raw, List<ResolvedType> arguments) {
    public static final ResolvedType OBJECT = of(Object.class);

    public static ResolvedType of(Class<?> raw) {
        return new ResolvedType(raw, raw.isArray() ? List.of(of(raw.getComponentType())) : List.of());
    }

    /** A type that is written inside this class, or inside one of its supertypes. */
    public ResolvedType resolve(Type type) {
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
        TypeVariable<?> variable = (TypeVariable<?>) type;
        return valueOf(variable).orElseGet(() -> boundOf(variable));
    }

    /** Without its arguments, since a bound may name its own variable. */
    private ResolvedType boundOf(TypeVariable<?> variable) {
        Type bound = variable.getBounds()[0];
        return resolve(bound instanceof ParameterizedType generic ? generic.getRawType() : bound);
    }

    private Optional<ResolvedType> valueOf(TypeVariable<?> variable) {
        if (!(variable.getGenericDeclaration() instanceof Class<?> declaring) || !declaring.isAssignableFrom(raw)) {
            return Optional.empty();
        }
        List<ResolvedType> known = as(declaring).arguments;
        int index = Arrays.asList(declaring.getTypeParameters()).indexOf(variable);
        return index < known.size() ? Optional.of(known.get(index)) : Optional.empty();
    }

    /** This type as one of its supertypes: {@code ArrayList<String>} as {@code Iterable} is {@code Iterable<String>}. */
    public ResolvedType as(Class<?> supertype) {
        if (raw == supertype) {
            return this;
        }
        return Stream.concat(Stream.ofNullable(raw.getGenericSuperclass()), Arrays.stream(raw.getGenericInterfaces()))
                .filter(parent -> supertype.isAssignableFrom(erasure(parent)))
                .findFirst()
                .map(parent -> resolve(parent).as(supertype))
                .orElseGet(() -> of(supertype));
    }

    private static Class<?> erasure(Type supertype) {
        return (Class<?>) (supertype instanceof ParameterizedType generic ? generic.getRawType() : supertype);
    }

    /** A type argument; {@code Object} for a raw type. */
    public ResolvedType argument(int index) {
        return index < arguments.size() ? arguments.get(index) : OBJECT;
    }

    /** The class of its objects: {@code Integer} for {@code int}. */
    public Class<?> boxed() {
        return MethodType.methodType(raw).wrap().returnType();
    }

    public boolean isVoid() {
        return boxed() == Void.class;
    }

    /** A name that tells {@code Box<User>} from {@code Box<Role>}. */
    public String simpleName() {
        if (raw.isArray()) {
            return "ArrayOf" + argument(0).simpleName();
        }
        String name = NamingConventions.pascal(raw.getSimpleName());
        return arguments.isEmpty()
                ? name
                : name + arguments.stream().map(ResolvedType::simpleName).collect(joining("And", "Of", ""));
    }
}
