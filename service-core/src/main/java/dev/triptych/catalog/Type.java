package dev.triptych.catalog;

/**
 * The type of a value. Between binding and encoding a value is held as the class that its {@link ScalarType} names, as a
 * {@code String} (enum), a {@code List}, a {@code Map} with string keys, or a {@link RecordValue}.
 */
public sealed interface Type permits ScalarType, EnumType, ListType, MapType, RecordType {
    /** The type as a person reads it: {@code int}, {@code User}, {@code list of string}. */
    String label();
}
