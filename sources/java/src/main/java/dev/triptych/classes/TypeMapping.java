package dev.triptych.classes;

import dev.triptych.api.FieldError;
import dev.triptych.catalog.Type;
import dev.triptych.catalog.ValueBounds;
import java.util.List;

/** A Java type's place in the catalog, and the conversions between its objects and catalog values. */
interface TypeMapping {
    Type type();

    /** The limits that come with the Java type, such as the range of a {@code short}. */
    default ValueBounds bounds() {
        return ValueBounds.NONE;
    }

    /** The Java object for a bound value. */
    Object toJava(Object value);

    /** The catalog value for a Java object. */
    Object toValue(Object java);

    /** Adds what is wrong with a bound value by rules that binding does not know. */
    default void validate(Object value, String path, List<FieldError> errors) {}
}
