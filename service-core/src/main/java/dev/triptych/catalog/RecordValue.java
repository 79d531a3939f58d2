package dev.triptych.catalog;

import org.jspecify.annotations.Nullable;

/** A value of a record type: one slot per field, in the type's order. */
public final class RecordValue {
    private final RecordType type;
    private final @Nullable Object[] values;
    private final boolean @Nullable [] given;

    /** A record with every field given. The array is taken over, not copied. */
    public RecordValue(RecordType type, @Nullable Object[] values) {
        this(type, values, null);
    }

    /** A record that remembers which fields the caller gave, so that "left out" and "null" stay apart. */
    public RecordValue(RecordType type, @Nullable Object[] values, boolean @Nullable [] given) {
        this.type = type;
        this.values = values;
        this.given = given;
    }

    public RecordType type() {
        return type;
    }

    public @Nullable Object get(int index) {
        return values[index];
    }

    public @Nullable Object get(String field) {
        return values[type.indexOf(field)];
    }

    /** False for a field that the caller left out, or whose value could not be bound. */
    public boolean isGiven(int index) {
        return given == null || given[index];
    }
}
