package dev.triptych.classes.mapping;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.triptych.api.Defaulted;
import dev.triptych.api.ReadOnly;
import dev.triptych.api.Secret;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.Type;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.PublicNames;
import dev.triptych.classes.reflect.ResolvedType;
import dev.triptych.classes.reflect.UnpublishableException;
import dev.triptych.classes.validation.DeclaredConstraints;
import jakarta.ws.rs.DefaultValue;
import jakarta.xml.bind.annotation.XmlElement;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A parameter or property: its field in the catalog, and how its value is converted.
 *
 * @param wrapped whether Java holds the value in an {@code Optional}
 * @param needsValidator whether it has constraints that only Bean Validation can check
 */
public record FieldBinding(Field field, TypeMapping mapping, boolean wrapped, boolean needsValidator) {

    /**
     * Reads a declaration.
     *
     * @param requiredByDefault whether an object type with no annotation must be given, as a parameter must, and a
     *     field of a {@code @NullMarked} record
     * @param mappings gives the mapping of the type, or of what its {@code Optional} holds
     */
    public static FieldBinding of(
            String name,
            ResolvedType java,
            MergedAnnotations annotations,
            boolean requiredByDefault,
            Function<ResolvedType, TypeMapping> mappings) {
        boolean wrapped = java.raw() == Optional.class;
        TypeMapping mapping = mappings.apply(wrapped ? java.argument(0) : java);
        DeclaredConstraints constraints = DeclaredConstraints.of(annotations, mapping.type());
        Object defaultValue = annotations
                .find(DefaultValue.class)
                .map(annotation -> parse(mapping.type(), annotation.value()))
                .orElse(null);

        Field.Presence presence = Field.Presence.OPTIONAL;
        if (defaultValue != null
                || (annotations.has(Defaulted.class) && !java.raw().isPrimitive())) {
            presence = Field.Presence.DEFAULTED;
        } else if (java.raw().isPrimitive()
                || constraints.required()
                || isMarkedRequired(annotations.primary())
                || (requiredByDefault && !wrapped && !annotations.isNullableAt(List.of()))) {
            presence = Field.Presence.REQUIRED;
        }
        Field field = new Field(
                PublicNames.identifier(name),
                mapping.type(),
                presence,
                flowOf(annotations),
                mapping.bounds().and(constraints.bounds()),
                defaultValue,
                annotations.doc());
        return new FieldBinding(field, mapping, wrapped, constraints.hasOthers());
    }

    private static boolean isMarkedRequired(MergedAnnotations annotations) {
        return annotations
                        .find(XmlElement.class)
                        .filter(annotation -> annotation.required() && !annotation.nillable())
                        .isPresent()
                || annotations
                        .find(JsonProperty.class)
                        .filter(JsonProperty::required)
                        .isPresent();
    }

    static Field.Flow flowOf(MergedAnnotations annotations) {
        JsonProperty.Access access =
                annotations.find(JsonProperty.class).map(JsonProperty::access).orElse(JsonProperty.Access.AUTO);
        if (annotations.has(Secret.class) || access == JsonProperty.Access.WRITE_ONLY) {
            return Field.Flow.SECRET;
        }
        return annotations.has(ReadOnly.class) || access == JsonProperty.Access.READ_ONLY
                ? Field.Flow.READ_ONLY
                : Field.Flow.BOTH;
    }

    /** As in JAX-RS, the default of a list is its one item. */
    private static Object parse(Type type, String text) {
        if (type instanceof ListType list) {
            return List.of(parse(list.item(), text));
        }
        try {
            return SimpleValues.parse(type, text);
        } catch (IllegalArgumentException bad) {
            throw new UnpublishableException(
                    "@DefaultValue(\"" + text + "\") " + bad.getMessage() + ". Correct or remove it.");
        }
    }

    public FieldBinding with(Field other) {
        return new FieldBinding(other, mapping, wrapped, needsValidator);
    }

    public @Nullable Object toJava(@Nullable Object value) {
        Object java = value == null ? null : mapping.toJava(value);
        return wrapped ? Optional.ofNullable(java) : java;
    }

    /** The Java object for a null that the caller wrote. */
    @Nullable
    Object nil() {
        return wrapped ? Optional.empty() : mapping.nil();
    }

    /** For checking a call that is already known to be faulty: null stands in for what cannot be converted. */
    public @Nullable Object toJavaIfPossible(@Nullable Object value) {
        try {
            return toJava(value);
        } catch (RuntimeException incomplete) {
            return null;
        }
    }

    public @Nullable Object toValue(@Nullable Object java, int depth) {
        Object held = wrapped && java != null ? ((Optional<?>) java).orElse(null) : java;
        return held == null ? null : mapping.toValue(held, depth);
    }
}
