package dev.triptych.api;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Changes to some fields of a {@code T}. A parameter of this type is published as a record whose fields are all
 * optional, followed by {@code clear}, a list of the fields to empty.
 */
public interface Patch<T> {
    /** The fields to change, by public name, with their new Java values. Null empties a field. */
    Map<String, @Nullable Object> changes();

    /** A copy of {@code current} with the changes made. */
    T applyTo(T current);
}
