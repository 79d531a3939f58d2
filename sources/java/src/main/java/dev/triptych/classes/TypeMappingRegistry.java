package dev.triptych.classes;

import dev.triptych.api.Page;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.Type;
import jakarta.xml.bind.annotation.XmlType;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the mapping of each Java type that one service uses, and makes each only once. */
final class TypeMappingRegistry {
    private static final String SUPPORTED =
            "Use text, numbers, booleans, java.time, UUID, byte[], enums, collections, Map<String, ...>, records or beans.";

    private final Map<ResolvedType, TypeMapping> known = new HashMap<>();
    private final Map<RecordType, RecordMapping> records = new HashMap<>();

    TypeMapping of(ResolvedType java) {
        TypeMapping mapping = known.get(java);
        if (mapping == null) {
            mapping = make(java);
            known.put(java, mapping);
        }
        return mapping;
    }

    /** The mapping of a {@link Patch}, which only a parameter may be. */
    TypeMapping patchOf(ResolvedType java) {
        if (!(of(java.argument(0)) instanceof RecordMapping target)) {
            throw new UnpublishableException("only a record or bean can be patched. Declare Patch<YourRecord>.");
        }
        target.requireConstructor();
        return known.computeIfAbsent(java, key -> new PatchMapping(target.type().patch(), target));
    }

    /** Checks that every record that a caller can send as part of this type can be made. */
    void requireConstructors(Type type, Set<Type> seen) {
        if (type instanceof ListType list) {
            requireConstructors(list.item(), seen);
        } else if (type instanceof MapType map) {
            requireConstructors(map.value(), seen);
        } else if (type instanceof RecordType record && seen.add(record)) {
            Optional.ofNullable(records.get(record)).ifPresent(RecordMapping::requireConstructor);
            record.fields().stream()
                    .filter(field -> field.flow() != Field.Flow.READ_ONLY)
                    .forEach(field -> requireConstructors(field.type(), seen));
        }
    }

    private TypeMapping make(ResolvedType java) {
        Class<?> raw = java.raw();
        TypeMapping scalar = ScalarMapping.of(raw);
        if (scalar != null) {
            return scalar;
        }
        if (raw.isEnum()) {
            return new EnumMapping(raw, nameOf(java));
        }
        if (raw == Page.class) {
            TypeMapping item = of(java.argument(0));
            return new PageMapping(RecordType.pageOf(item.type()), ListMapping.of(List.class, item));
        }
        if (ListMapping.handles(raw)) {
            return ListMapping.of(raw, of(java.argument(0)));
        }
        if (Map.class.isAssignableFrom(raw) && raw.getTypeParameters().length == 2) {
            return MapMapping.of(java, of(java.argument(1)));
        }
        boolean ofThePlatform =
                raw.getClassLoader() == null || raw.getClassLoader().equals(ClassLoader.getPlatformClassLoader());
        if (ofThePlatform
                || Modifier.isAbstract(raw.getModifiers())
                || Iterable.class.isAssignableFrom(raw)
                || Map.class.isAssignableFrom(raw)) {
            throw new UnpublishableException(
                    raw.getTypeName() + " is not a type that can be published here. " + SUPPORTED);
        }
        return record(java);
    }

    private TypeMapping record(ResolvedType java) {
        RecordMapping mapping = new RecordMapping(java.raw());
        known.put(java, mapping);
        try {
            mapping.define(java, nameOf(java), this);
        } catch (UnpublishableException problem) {
            known.remove(java);
            throw problem;
        }
        records.put(mapping.type(), mapping);
        return mapping;
    }

    private static String nameOf(ResolvedType java) {
        Optional<String> declared =
                Optional.ofNullable(java.raw().getAnnotation(XmlType.class)).map(XmlType::name);
        return MergedAnnotations.requireIdentifier(MergedAnnotations.firstName(Stream.of(declared))
                .filter(name -> java.arguments().isEmpty())
                .orElseGet(java::simpleName));
    }
}
