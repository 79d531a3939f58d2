package dev.triptych.classes;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.triptych.api.Defaulted;
import dev.triptych.api.ReadOnly;
import dev.triptych.api.Secret;
import dev.triptych.call.InvalidValueException;
import dev.triptych.call.RequestLimits;
import dev.triptych.call.ScalarParser;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import jakarta.ws.rs.DefaultValue;
import jakarta.xml.bind.annotation.XmlElement;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A parameter or property: its field in the catalog, and how its value is converted.
 *
 * @param wrapped whether Java holds the value in an {@code Optional}
 * @param needsValidator whether it has constraints that only Bean Validation can check
 */
record FieldBinding(Field field, TypeMapping mapping, boolean wrapped, boolean needsValidator) {

    /**
     * @param requiredByDefault whether an object type with no annotation must be given, as a parameter must, and a
     *     field of a {@code @NullMarked} record
     */
    static FieldBinding of(
            String javaName,
            ResolvedType java,
            MergedAnnotations annotations,
            boolean requiredByDefault,
            TypeMappingRegistry mappings) {
        boolean wrapped = java.raw() == Optional.class;
        ResolvedType held = wrapped ? java.argument(0) : java;
        TypeMapping mapping = mappings.of(held);
        DeclaredConstraints constraints = DeclaredConstraints.of(annotations, mapping.type());
        Object defaultValue = annotations
                .find(DefaultValue.class)
                .map(annotation -> parse(mapping.type(), annotation.value()))
                .orElse(null);

        Field.Presence presence;
        if (defaultValue != null
                || (annotations.has(Defaulted.class) && !java.raw().isPrimitive())) {
            presence = Field.Presence.DEFAULTED;
        } else if (java.raw().isPrimitive() || constraints.required() || isMarkedRequired(annotations)) {
            presence = Field.Presence.REQUIRED;
        } else {
            presence = requiredByDefault && !wrapped && !annotations.isNullable()
                    ? Field.Presence.REQUIRED
                    : Field.Presence.OPTIONAL;
        }
        Field field = new Field(
                MergedAnnotations.requireIdentifier(annotations.name().orElse(javaName)),
                mapping.type(),
                presence,
                flow(annotations),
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

    private static Field.Flow flow(MergedAnnotations annotations) {
        JsonProperty.Access access =
                annotations.find(JsonProperty.class).map(JsonProperty::access).orElse(JsonProperty.Access.AUTO);
        if (annotations.has(Secret.class) || access == JsonProperty.Access.WRITE_ONLY) {
            return Field.Flow.SECRET;
        }
        return annotations.has(ReadOnly.class) || access == JsonProperty.Access.READ_ONLY
                ? Field.Flow.READ_ONLY
                : Field.Flow.BOTH;
    }

    private static Object parse(Type type, String text) {
        if (type instanceof EnumType choice && choice.values().contains(text)) {
            return text;
        }
        if (!(type instanceof ScalarType scalar)) {
            throw new UnpublishableException(
                    "@DefaultValue(\"" + text + "\") is not a value of " + type.label() + ". Correct or remove it.");
        }
        try {
            return ScalarParser.parse(scalar, text, RequestLimits.DEFAULT.digits());
        } catch (InvalidValueException bad) {
            throw new UnpublishableException("@DefaultValue(\"" + text + "\") " + bad.phrase() + ".");
        }
    }

    FieldBinding readOnly() {
        return new FieldBinding(field.withFlow(Field.Flow.READ_ONLY), mapping, wrapped, needsValidator);
    }

    @Nullable
    Object toJava(@Nullable Object value) {
        Object java = value == null ? null : mapping.toJava(value);
        return wrapped ? Optional.ofNullable(java) : java;
    }

    /** For checking a call that is already known to be faulty: null stands in for what cannot be converted. */
    @Nullable
    Object toJavaIfPossible(@Nullable Object value) {
        try {
            return toJava(value);
        } catch (RuntimeException incomplete) {
            return null;
        }
    }

    @Nullable
    Object toValue(@Nullable Object java) {
        Object held = wrapped && java != null ? ((Optional<?>) java).orElse(null) : java;
        return held == null ? null : mapping.toValue(held);
    }
}
