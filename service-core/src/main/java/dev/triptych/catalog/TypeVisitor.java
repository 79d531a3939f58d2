package dev.triptych.catalog;

/**
 * Code that treats each kind of type in its own way. There are no default methods, so a new kind of type does not
 * compile until every visitor handles it.
 */
public interface TypeVisitor<R> {
    R scalar(ScalarType type);

    R enumeration(EnumType type);

    R list(ListType type);

    R map(MapType type);

    R record(RecordType type);

    R any(AnyType type);
}
