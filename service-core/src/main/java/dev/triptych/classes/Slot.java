package dev.triptych.classes;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.triptych.api.Defaulted;
import dev.triptych.api.ReadOnly;
import dev.triptych.api.Secret;
import dev.triptych.call.BadValue;
import dev.triptych.call.Limits;
import dev.triptych.call.Scalars;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.Scalar;
import dev.triptych.catalog.Type;
import jakarta.ws.rs.DefaultValue;
import jakarta.xml.bind.annotation.XmlElement;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A parameter or property: its field in the catalog, and how its value is converted.
 *
 * @param wrapped whether Java holds the value in an {@code Optional}
 * @param ruled whether it has constraints that only Bean Validation can check
 */
record Slot(Field field, Mapping mapping, boolean wrapped, boolean ruled) {

    /**
     * @param requiredByDefault whether an object type with no annotation must be given, as a parameter must, and a
     *     field of a {@code @NullMarked} record
     */
    static Slot of(String javaName, JavaType java, Marks marks, boolean requiredByDefault, Mappings mappings) {
        boolean wrapped = java.raw() == Optional.class;
        JavaType held = wrapped ? java.argument(0) : java;
        Mapping mapping = mappings.of(held);
        Constraints constraints = Constraints.of(marks, mapping.type());
        Object defaultValue = marks.find(DefaultValue.class)
                .map(mark -> parse(mapping.type(), mark.value()))
                .orElse(null);

        Field.Presence presence;
        if (defaultValue != null || (marks.has(Defaulted.class) && !java.raw().isPrimitive())) {
            presence = Field.Presence.DEFAULTED;
        } else if (java.raw().isPrimitive() || constraints.required() || isMarkedRequired(marks)) {
            presence = Field.Presence.REQUIRED;
        } else {
            presence = requiredByDefault && !wrapped && !marks.isNullable()
                    ? Field.Presence.REQUIRED
                    : Field.Presence.OPTIONAL;
        }
        Field field = new Field(
                Marks.requireIdentifier(marks.name().orElse(javaName)),
                mapping.type(),
                presence,
                flow(marks),
                mapping.bounds().and(constraints.bounds()),
                defaultValue,
                marks.doc());
        return new Slot(field, mapping, wrapped, constraints.hasOthers());
    }

    private static boolean isMarkedRequired(Marks marks) {
        return marks.find(XmlElement.class)
                        .filter(mark -> mark.required() && !mark.nillable())
                        .isPresent()
                || marks.find(JsonProperty.class).filter(JsonProperty::required).isPresent();
    }

    private static Field.Flow flow(Marks marks) {
        JsonProperty.Access access =
                marks.find(JsonProperty.class).map(JsonProperty::access).orElse(JsonProperty.Access.AUTO);
        if (marks.has(Secret.class) || access == JsonProperty.Access.WRITE_ONLY) {
            return Field.Flow.SECRET;
        }
        return marks.has(ReadOnly.class) || access == JsonProperty.Access.READ_ONLY
                ? Field.Flow.READ_ONLY
                : Field.Flow.BOTH;
    }

    private static Object parse(Type type, String text) {
        if (type instanceof EnumType choice && choice.values().contains(text)) {
            return text;
        }
        if (!(type instanceof Scalar scalar)) {
            throw new Unpublishable(
                    "@DefaultValue(\"" + text + "\") is not a value of " + type.label() + ". Correct or remove it.");
        }
        try {
            return Scalars.parse(scalar, text, Limits.DEFAULT.digits());
        } catch (BadValue bad) {
            throw new Unpublishable("@DefaultValue(\"" + text + "\") " + bad.phrase() + ".");
        }
    }

    Slot readOnly() {
        return new Slot(field.withFlow(Field.Flow.READ_ONLY), mapping, wrapped, ruled);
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
