package dev.triptych.classes.mapping;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.RecordType;
import dev.triptych.classes.audit.AnnotationAudit;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.ResolvedType;
import dev.triptych.classes.reflect.TypeHierarchy;
import dev.triptych.classes.reflect.UnpublishableException;
import jakarta.xml.bind.annotation.XmlSeeAlso;
import jakarta.xml.bind.annotation.XmlType;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Joins records to the subtypes that their classes declare. It runs after the operations have been read, so that a
 * subtype never takes a name from a type that an operation uses.
 */
final class SubtypeLinker {
    private final Consumer<ResolvedType> reader;
    private final AnnotationAudit audit;
    private final Set<Class<?>> declared = new LinkedHashSet<>();
    private final Set<Class<?>> failed = new HashSet<>();
    private final Map<RecordMapping, RecordMapping> bases = new LinkedHashMap<>();

    SubtypeLinker(Consumer<ResolvedType> reader, AnnotationAudit audit) {
        this.reader = reader;
        this.audit = audit;
    }

    void declare(Class<?> listed) {
        ObjectFactory.classesIn(listed).forEach(java -> {
            if (!TypeHierarchy.isOfThePlatform(java) && declared.add(java)) {
                namedBy(java).forEach(this::declare);
            }
        });
    }

    private static List<Class<?>> namedBy(Class<?> java) {
        MergedAnnotations annotations = MergedAnnotations.of(java);
        List<Class<?>> named = new ArrayList<>();
        annotations.find(JsonSubTypes.class).stream()
                .flatMap(all -> Stream.of(all.value()))
                .forEach(each -> named.add(each.value()));
        annotations.find(XmlSeeAlso.class).ifPresent(all -> {
            for (Class<?> each : all.value()) {
                named.add(each);
            }
        });
        if (java.isSealed()) {
            Collections.addAll(named, java.getPermittedSubclasses());
        }
        return named;
    }

    /**
     * Notes the subtypes that a new record's class and its supertypes name, and refuses a record that says nothing.
     *
     * @param isVariant whether some of its class's properties are hidden where it is used
     */
    void check(RecordMapping record, boolean isVariant) {
        Class<?> java = record.java().raw();
        TypeHierarchy.allOf(java).forEach(each -> namedBy(each).forEach(this::declare));
        boolean hasSubtypes = declared.stream().anyMatch(each -> each != java && java.isAssignableFrom(each));
        if (isVariant && hasSubtypes && !Throwable.class.isAssignableFrom(java)) {
            throw new UnpublishableException("the properties to ignore cannot be taken from the subtypes of "
                    + java.getName() + " too. Hide them in that class.");
        }
        boolean mayBeEmpty = java.isRecord()
                || isVariant
                || hasSubtypes
                || declared.contains(java)
                || MergedAnnotations.of(java).has(XmlType.class);
        if (record.bean().properties().isEmpty() && !mayBeEmpty) {
            throw new UnpublishableException(
                    java.getName() + " has no properties. Make it a record, or give it getters and setters.");
        }
    }

    /** @param records gives those that are known, which grow as subtypes are read */
    void link(Supplier<List<RecordMapping>> records) {
        int before = -1;
        while (before != records.get().size()) {
            List<RecordMapping> known = records.get();
            before = known.size();
            List.copyOf(declared).forEach(java -> readIfBelow(java, known));
        }
        List<RecordMapping> all = new ArrayList<>(records.get());
        all.sort(Comparator.comparing(
                record -> TypeHierarchy.allOf(record.java().raw()).size()));
        for (RecordMapping record : all) {
            if (declared.contains(record.java().raw())) {
                nearestAbove(record, all).filter(base -> fits(record, base)).ifPresent(base -> bases.put(record, base));
            }
        }
        bases.keySet().forEach(subtype -> ancestorsOf(subtype).forEach(base -> base.addSubtype(subtype)));
        all.stream()
                .filter(record -> bases.containsKey(record) || bases.containsValue(record))
                .forEach(this::redefine);
    }

    private void readIfBelow(Class<?> java, List<RecordMapping> known) {
        if (failed.contains(java)
                || known.stream().anyMatch(record -> record.java().raw() == java)) {
            return;
        }
        known.stream()
                .filter(base -> base.java().raw().isAssignableFrom(java) && !hasOwnTypeField(base))
                .findFirst()
                .ifPresent(base -> {
                    try {
                        reader.accept(asSubtypeOf(base.java(), java));
                    } catch (UnpublishableException problem) {
                        failed.add(java);
                        audit.warn("the subtype " + java.getName() + " is left out: " + problem.getMessage());
                    }
                });
    }

    /** {@code Ok<T> implements Result<T>} below a {@code Result<Order>} is an {@code Ok<Order>}. */
    private static ResolvedType asSubtypeOf(ResolvedType base, Class<?> java) {
        ResolvedType same = new ResolvedType(java, base.arguments());
        boolean passesThemOn =
                java.getTypeParameters().length == base.arguments().size()
                        && same.as(base.raw()).equals(base);
        return passesThemOn ? same : ResolvedType.of(java);
    }

    private static Optional<RecordMapping> nearestAbove(RecordMapping record, List<RecordMapping> all) {
        return TypeHierarchy.allOf(record.java().raw()).stream()
                .skip(1)
                .flatMap(above -> all.stream()
                        .filter(base -> base.java().equals(record.java().as(above))))
                .findFirst();
    }

    private static boolean hasOwnTypeField(RecordMapping record) {
        return record.binding(RecordType.TYPE_MEMBER).isPresent();
    }

    private boolean fits(RecordMapping subtype, RecordMapping base) {
        Optional<String> clash = subtype.bindings().stream()
                .map(PropertyBinding::field)
                .filter(field -> field.name().equals(RecordType.TYPE_MEMBER)
                        || base.binding(field.name())
                                .filter(other -> !sameType(other.field(), field))
                                .isPresent())
                .map(Field::name)
                .findFirst();
        clash.ifPresent(name -> audit.warn(subtype.java().raw().getName() + " is not published as a subtype of "
                + base.type().name() + ", because of its field '" + name + "'."));
        return clash.isEmpty() && !hasOwnTypeField(base);
    }

    private static boolean sameType(Field one, Field other) {
        return one.type().equals(other.type());
    }

    private List<RecordMapping> ancestorsOf(RecordMapping record) {
        return Stream.iterate(bases.get(record), Objects::nonNull, bases::get).toList();
    }

    /** Bases come first, so that each subtype finds the final fields of its own. */
    private void redefine(RecordMapping record) {
        List<RecordMapping> above = ancestorsOf(record);
        List<RecordMapping> below = bases.keySet().stream()
                .filter(other -> ancestorsOf(other).contains(record))
                .toList();
        if (!above.isEmpty()) {
            record.type().extend(above.get(0).type());
        }
        if (Modifier.isAbstract(record.java().raw().getModifiers())) {
            record.type().makeAbstract();
        }
        record.type()
                .define(record.bindings().stream()
                        .map(PropertyBinding::field)
                        .filter(field -> above.stream()
                                .allMatch(base -> base.binding(field.name()).isEmpty()))
                        .map(field -> widened(field, below))
                        .toList());
    }

    /** A base's field stands for that of every subtype, which may accept it where the base does not, or hide it. */
    private static Field widened(Field field, List<RecordMapping> subtypes) {
        Field wide = field;
        for (RecordMapping subtype : subtypes) {
            Field own =
                    subtype.binding(field.name()).map(PropertyBinding::field).orElse(null);
            if (own == null || (own.isSecret() && !field.isSecret())) {
                wide = wide.withPresence(Field.Presence.OPTIONAL);
            } else if (wide.flow() == Field.Flow.READ_ONLY && own.flow() == Field.Flow.BOTH) {
                Field.Presence presence = wide.isNullable() ? Field.Presence.OPTIONAL : Field.Presence.DEFAULTED;
                wide = wide.withFlow(Field.Flow.BOTH).withPresence(presence);
            }
        }
        return wide;
    }
}
