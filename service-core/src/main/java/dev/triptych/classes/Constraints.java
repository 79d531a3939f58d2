package dev.triptych.classes;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.triptych.catalog.Bounds;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.Scalar;
import dev.triptych.catalog.Type;
import jakarta.validation.Constraint;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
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
import org.jspecify.annotations.Nullable;

/**
 * What the catalog can say of a declaration's Bean Validation constraints. Binding enforces that part, with the same
 * words as for a table's column, and the contracts state it.
 */
record Constraints(boolean required, Bounds bounds) {
    private static final Set<Type> NUMBERS = Set.of(Scalar.INT, Scalar.LONG, Scalar.DOUBLE, Scalar.DECIMAL);

    static Constraints of(Marks marks, Type type) {
        Bounds bounds = Bounds.NONE;
        boolean required = false;
        for (Annotation mark : marks.nested()) {
            bounds = isConstraint(mark) ? bounds.and(Bounds.rule("each " + spelling(mark))) : bounds;
        }
        for (Annotation mark : marks.all()) {
            if (isConstraint(mark)) {
                Bounds own = boundsOf(mark, type);
                bounds = bounds.and(own == null ? Bounds.rule(spelling(mark)) : own);
                required |= (mark instanceof NotNull || mark instanceof NotEmpty || mark instanceof NotBlank)
                        && isUngrouped(mark);
            }
        }
        return new Constraints(required, bounds);
    }

    /** Whether some constraint is left for the validator. */
    boolean hasOthers() {
        return !bounds.rules().isEmpty();
    }

    /** Such as {@code @Pattern(regexp=[a-z]+)}, with nothing that only changes the message. */
    private static String spelling(Object value) {
        if (value instanceof Object[] several) {
            return Arrays.stream(several).map(Constraints::spelling).collect(joining(", ", "{", "}"));
        }
        if (!(value instanceof Annotation mark)) {
            return value.getClass().isArray() ? Arrays.deepToString(new Object[] {value}) : value.toString();
        }
        String attributes = Arrays.stream(mark.annotationType().getDeclaredMethods())
                .filter(each -> !Set.of("message", "payload").contains(each.getName()))
                .filter(each -> !Objects.deepEquals(attribute(mark, each.getName()), each.getDefaultValue()))
                .map(each -> each.getName() + "=" + spelling(requireNonNullElse(attribute(mark, each.getName()), "?")))
                .sorted()
                .collect(joining(", "));
        return "@" + mark.annotationType().getSimpleName() + (attributes.isEmpty() ? "" : "(" + attributes + ")");
    }

    /** A constraint, or the container that Java makes of a repeated one. */
    static boolean isConstraint(Annotation mark) {
        Class<?> outer = mark.annotationType().getEnclosingClass();
        return mark.annotationType().isAnnotationPresent(Constraint.class)
                || (outer != null && outer.isAnnotationPresent(Constraint.class));
    }

    /** The constraint as bounds; null if it says more than bounds can, has its own message, or misfits the type. */
    static @Nullable Bounds boundsOf(Annotation mark, Type type) {
        if (!isUngrouped(mark) || !String.valueOf(attribute(mark, "message")).startsWith("{jakarta.validation.")) {
            return null;
        }
        if (mark instanceof NotNull) {
            return Bounds.NONE;
        }
        if (NUMBERS.contains(type)) {
            return range(mark, type == Scalar.INT || type == Scalar.LONG);
        }
        if (type != Scalar.STRING
                && type != Scalar.BYTES
                && !(type instanceof ListType)
                && !(type instanceof MapType)) {
            return null;
        }
        if (mark instanceof Size size) {
            return Bounds.length(size.min(), size.max());
        }
        return mark instanceof NotEmpty ? Bounds.length(1, Integer.MAX_VALUE) : null;
    }

    private static @Nullable Bounds range(Annotation mark, boolean whole) {
        if (mark instanceof Min min) {
            return Bounds.range(BigDecimal.valueOf(min.value()), null);
        }
        if (mark instanceof Max max) {
            return Bounds.range(null, BigDecimal.valueOf(max.value()));
        }
        if (mark instanceof DecimalMin min && min.inclusive()) {
            return Bounds.range(new BigDecimal(min.value()), null);
        }
        if (mark instanceof DecimalMax max && max.inclusive()) {
            return Bounds.range(null, new BigDecimal(max.value()));
        }
        if (mark instanceof Positive && whole) {
            return Bounds.range(BigDecimal.ONE, null);
        }
        return mark instanceof PositiveOrZero ? Bounds.range(BigDecimal.ZERO, null) : null;
    }

    private static boolean isUngrouped(Annotation mark) {
        return attribute(mark, "groups") instanceof Class<?>[] groups && groups.length == 0;
    }

    private static @Nullable Object attribute(Annotation mark, String name) {
        try {
            return mark.annotationType().getMethod(name).invoke(mark);
        } catch (ReflectiveOperationException notAPlainConstraint) {
            return null;
        }
    }
}
