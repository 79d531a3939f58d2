package dev.triptych.catalog;

import java.util.List;

/**
 * The type of a value. Between binding and encoding a value is held as the class that its {@link ScalarType} names, as
 * a {@code String} (enum), a {@code List}, a {@code Map} with string keys, a {@link RecordValue}, or as {@link AnyType}
 * describes.
 */
public sealed interface Type permits ScalarType, EnumType, ListType, MapType, RecordType, AnyType {
    /** The type as a person reads it: {@code int}, {@code User}, {@code list of string}. */
    String label();

    /** Calls the visitor's method for this kind of type. */
    <R> R accept(TypeVisitor<R> visitor);

    /** Calls the visitor's method for a value of this type. */
    <X extends Exception> void accept(ValueVisitor<X> visitor, Object value) throws X;

    /** Whether a value has no parts, so that it can stand in a path or a query as plain text. */
    boolean isSimple();

    /** The types that a value of this one can hold or be: its items, its fields' types, its base and its subtypes. */
    List<Type> references();
}
