package dev.triptych.classes.validation;

import static dev.triptych.classes.reflect.AnnotationUse.attribute;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.catalog.ValueBounds;
import dev.triptych.classes.reflect.AnnotationUse;
import dev.triptych.classes.reflect.MergedAnnotations;
import jakarta.validation.Constraint;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Annotation;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the catalog can say of a declaration's Bean Validation constraints. Binding enforces that part, with the same
 * words as for a table's column, and the contracts state it.
 */
public record DeclaredConstraints(boolean required, ValueBounds bounds) {
    private static final Set<Type> NUMBERS =
            Set.of(ScalarType.INT, ScalarType.LONG, ScalarType.DOUBLE, ScalarType.DECIMAL);

    public static DeclaredConstraints of(MergedAnnotations annotations, Type type) {
        ValueBounds bounds = ValueBounds.NONE;
        boolean required = false;
        for (Annotation annotation : annotations.nested()) {
            if (isConstraint(annotation)) {
                bounds = bounds.and(ValueBounds.rule("each " + spelling(annotation)));
            }
        }
        for (Annotation annotation : annotations.all()) {
            if (isConstraint(annotation)) {
                ValueBounds own = boundsOf(annotation, type);
                bounds = bounds.and(own == null ? ValueBounds.rule(spelling(annotation)) : own);
                if (annotation instanceof Email && isUngrouped(annotation)) {
                    bounds = bounds.and(ValueBounds.ofFormat("email"));
                }
                required |= (annotation instanceof NotNull
                                || annotation instanceof NotEmpty
                                || annotation instanceof NotBlank)
                        && isUngrouped(annotation);
            }
        }
        return new DeclaredConstraints(required, bounds);
    }

    /** Whether some constraint is left for the validator. */
    public boolean hasOthers() {
        return !bounds.rules().isEmpty();
    }

    /** Such as {@code @Pattern(regexp=[a-z]+)}, with nothing that only changes the message. */
    private static String spelling(Object value) {
        if (value instanceof Object[] several) {
            return Arrays.stream(several).map(DeclaredConstraints::spelling).collect(joining(", ", "{", "}"));
        }
        if (!(value instanceof Annotation annotation)) {
            return value.getClass().isArray() ? Arrays.deepToString(new Object[] {value}) : value.toString();
        }
        String attributes = Arrays.stream(annotation.annotationType().getDeclaredMethods())
                .filter(each -> !Set.of("message", "payload").contains(each.getName()))
                .filter(each -> !Objects.deepEquals(attribute(annotation, each.getName()), each.getDefaultValue()))
                .map(each ->
                        each.getName() + "=" + spelling(requireNonNullElse(attribute(annotation, each.getName()), "?")))
                .sorted()
                .collect(joining(", "));
        return "@" + annotation.annotationType().getSimpleName() + (attributes.isEmpty() ? "" : "(" + attributes + ")");
    }

    /** A constraint, or the container that Java makes of a repeated one. */
    public static boolean isConstraint(Annotation annotation) {
        Class<?> outer = annotation.annotationType().getEnclosingClass();
        return annotation.annotationType().isAnnotationPresent(Constraint.class)
                || (outer != null && outer.isAnnotationPresent(Constraint.class));
    }

    public static boolean isConstraint(AnnotationUse use) {
        return use.annotation() != null && isConstraint(use.annotation());
    }

    /** A constraint, or those in a container. */
    static Stream<Annotation> unwrapped(Annotation annotation) {
        boolean isSingle = annotation.annotationType().isAnnotationPresent(Constraint.class);
        return !isSingle && attribute(annotation, "value") instanceof Annotation[] several
                ? Stream.of(several)
                : Stream.of(annotation);
    }

    /** The constraint as bounds; null if it says more than bounds can, has its own message, or misfits the type. */
    static @Nullable ValueBounds boundsOf(Annotation annotation, Type type) {
        if (!isUngrouped(annotation)
                || !String.valueOf(attribute(annotation, "message")).startsWith("{jakarta.validation.")) {
            return null;
        }
        if (annotation instanceof NotNull) {
            return ValueBounds.NONE;
        }
        if (NUMBERS.contains(type)) {
            return range(annotation, type == ScalarType.INT || type == ScalarType.LONG);
        }
        if (type != ScalarType.STRING
                && type != ScalarType.BYTES
                && !(type instanceof ListType)
                && !(type instanceof MapType)) {
            return null;
        }
        if (annotation instanceof Size size) {
            return ValueBounds.length(size.min(), size.max());
        }
        return annotation instanceof NotEmpty ? ValueBounds.length(1, Integer.MAX_VALUE) : null;
    }

    private static @Nullable ValueBounds range(Annotation annotation, boolean whole) {
        if (annotation instanceof Min min) {
            return ValueBounds.range(BigDecimal.valueOf(min.value()), null);
        }
        if (annotation instanceof Max max) {
            return ValueBounds.range(null, BigDecimal.valueOf(max.value()));
        }
        if (annotation instanceof DecimalMin min && min.inclusive()) {
            return ValueBounds.range(new BigDecimal(min.value()), null);
        }
        if (annotation instanceof DecimalMax max && max.inclusive()) {
            return ValueBounds.range(null, new BigDecimal(max.value()));
        }
        if (annotation instanceof Positive && whole) {
            return ValueBounds.range(BigDecimal.ONE, null);
        }
        return annotation instanceof PositiveOrZero ? ValueBounds.range(BigDecimal.ZERO, null) : null;
    }

    private static boolean isUngrouped(Annotation annotation) {
        return attribute(annotation, "groups") instanceof Class<?>[] groups && groups.length == 0;
    }
}
