package dev.triptych.catalog;

import java.util.List;
import java.util.Map;

/**
 * A {@link TypeVisitor} for code that writes values: each method is also given the value, already cast.
 *
 * @param <X> what writing can throw
 */
public interface ValueVisitor<X extends Exception> {
    void scalar(ScalarType type, Object value) throws X;

    void enumeration(EnumType type, String value) throws X;

    void list(ListType type, List<?> items) throws X;

    void map(MapType type, Map<?, ?> entries) throws X;

    /** The value's own type may be a subtype of the declared one. */
    void record(RecordType declared, RecordValue value) throws X;

    void any(Object value) throws X;
}
