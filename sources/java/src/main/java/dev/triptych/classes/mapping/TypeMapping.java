package dev.triptych.classes.mapping;

import dev.triptych.api.FieldError;
import dev.triptych.catalog.Type;
import dev.triptych.catalog.ValueBounds;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A Java type's place in the catalog, and the conversions between its objects and catalog values. */
public interface TypeMapping {
    Type type();

    /** The limits that come with the Java type, such as the range of a {@code short}. */
    default ValueBounds bounds() {
        return ValueBounds.NONE;
    }

    /** The Java object for a bound value. */
    @Nullable
    Object toJava(Object value);

    /** The Java object for a null that the caller wrote. */
    default @Nullable Object nil() {
        return null;
    }

    /**
     * The catalog value for a Java object.
     *
     * @param depth how many records and containers of any value are around it
     */
    @Nullable
    Object toValue(Object java, int depth);

    /** Adds what is wrong with a bound value by rules that binding does not know. */
    default void validate(Object value, String path, List<FieldError> errors) {}

    /**
     * Checks that a caller's value can be made into this type.
     *
     * @param seen the records that have been checked, since one may contain itself
     */
    default void requireSendable(Set<TypeMapping> seen) {}
}
