package dev.triptych.sql.service;

import dev.triptych.catalog.AnyType;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.NamingConventions;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.catalog.TypeVisitor;
import dev.triptych.sql.schema.ColumnType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Names the types of one service. Tables have the first choice, so that publishing more never renames a table's type. */
public final class TypeNames {
    private static final String[] TABLE_ENDINGS = {"Page", "Patch", "Key", "Deletion"};

    private final UniqueNames names = new UniqueNames();
    private final Set<String> reserved = new HashSet<>();
    private final Map<Type, Type> shared = new HashMap<>();

    /** Keeps other types from taking the names that this table will want. */
    public void reserveTable(String singular) {
        String stem = UniqueNames.stem(singular);
        reserved.add(stem);
        Arrays.stream(TABLE_ENDINGS).forEach(ending -> reserved.add(stem + ending));
    }

    public String claimTable(String singular) {
        return names.claim(UniqueNames.stem(singular), TABLE_ENDINGS);
    }

    /** For a type that belongs to a table's own operations. */
    public String claim(String wish) {
        return names.claim(wish);
    }

    /** For any other type. */
    public String claimSpare(String wish) {
        return names.claim(reserved.contains(wish) ? wish + "Type" : wish);
    }

    /** The type with public names for the enums and records in it. Each is named once, after its SQL type. */
    public ColumnType published(ColumnType type) {
        List<ColumnType> parts = type.parts().stream().map(this::published).toList();
        Type named = type.type().accept(new TypeVisitor<Type>() {
            @Override
            public Type scalar(ScalarType scalar) {
                return scalar;
            }

            @Override
            public Type enumeration(EnumType labels) {
                return shared.computeIfAbsent(labels, unnamed -> new EnumType(nameOf(labels), labels.values()));
            }

            @Override
            public Type list(ListType list) {
                return parts.isEmpty() ? list : new ListType(parts.get(0).type(), list.nullableItems());
            }

            @Override
            public Type map(MapType map) {
                return map;
            }

            @Override
            public Type record(RecordType composite) {
                return shared.computeIfAbsent(composite, unnamed -> composite(composite, parts));
            }

            @Override
            public Type any(AnyType any) {
                return any;
            }
        });
        return type.withParts(named, parts);
    }

    private RecordType composite(RecordType declared, List<ColumnType> parts) {
        List<String> fields = UniqueNames.publicNames(
                declared.fields().stream().map(Field::name).toList());
        String singular = UniqueNames.identifier(declared.name());
        RecordType record = RecordType.declare(
                nameOf(declared),
                singular,
                NamingConventions.plural(singular),
                "A value of the SQL type " + singular + ".");
        record.define(IntStream.range(0, parts.size())
                .mapToObj(i -> Field.optional(fields.get(i), parts.get(i).type())
                        .withBounds(parts.get(i).bounds()))
                .toList());
        return record;
    }

    private String nameOf(Type type) {
        return claimSpare(UniqueNames.stem(UniqueNames.identifier(type.label())));
    }
}
