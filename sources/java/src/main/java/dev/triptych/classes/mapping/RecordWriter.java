package dev.triptych.classes.mapping;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.util.Converter;
import dev.triptych.api.Secret;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.classes.beans.BeanModel;
import dev.triptych.classes.beans.BeanProperty;
import dev.triptych.classes.reflect.AnnotationUse;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.TypeHierarchy;
import jakarta.xml.bind.annotation.adapters.XmlJavaTypeAdapter;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns the objects of one class into values of the nearest record that is published for it. */
final class RecordWriter {
    private static final Logger LOG = LoggerFactory.getLogger(RecordWriter.class);

    /** These may mask a value. Only a declared subtype has mappings of its own that would run them. */
    private static final List<String> MASKING = List.of(
            "jakarta.xml.bind.annotation.adapters.XmlJavaTypeAdapter",
            "com.fasterxml.jackson.databind.annotation.JsonSerialize",
            "com.fasterxml.jackson.annotation.JsonIgnoreProperties",
            "com.fasterxml.jackson.annotation.JsonIncludeProperties");

    private final RecordType type;
    private final Class<?> actual;

    /** For each of the record's fields; null where the value stays hidden. */
    private final @Nullable PropertyBinding[] sources;

    RecordWriter(RecordMapping mapping, Class<?> actual) {
        this.type = mapping.type();
        this.actual = actual;
        BeanModel own = actual == mapping.java().raw() ? mapping.bean() : undeclared(mapping);
        this.sources = type.fields().stream()
                .map(field -> mapping.binding(field.name())
                        .filter(each -> !each.field().isSecret() && !hides(own, each.property()))
                        .orElse(null))
                .toArray(PropertyBinding[]::new);
    }

    /** Reads a subclass that nothing declares, since it may hide what its superclass shows. */
    private BeanModel undeclared(RecordMapping mapping) {
        Class<?> declared = mapping.java().raw();
        String remedy = " Name it in @JsonSubTypes or @XmlSeeAlso on " + declared.getSimpleName() + ".";
        if (type.isAbstract()) {
            throw new UnreturnableException(
                    "The result holds a " + actual.getName() + ", which is not a declared subtype." + remedy);
        }
        BeanModel own = BeanModel.of(actual);
        if (isWrittenItsOwnWay(declared)) {
            throw new UnreturnableException("The result holds a " + actual.getName()
                    + ", whose adapter, serializer or @JsonValue would not run, since it is returned as a "
                    + type.name()
                    + ". Declare it as its own class, or as Object.");
        }
        List<String> lost = own.properties().stream()
                .filter(property -> property.isReturned()
                        && mapping.bean()
                                .property(property.name())
                                .filter(shown -> !masks(property, shown))
                                .isEmpty())
                .map(BeanProperty::name)
                .toList();
        if (!lost.isEmpty() && !Throwable.class.isAssignableFrom(actual)) {
            LOG.warn(
                    "A {} is returned as a {}, without its own fields {}.{}",
                    actual.getName(),
                    type.name(),
                    lost,
                    remedy);
        }
        return own;
    }

    private static boolean hides(BeanModel own, BeanProperty declared) {
        return own.property(declared.name())
                .filter(property ->
                        !property.isReturned() || property.annotations().has(Secret.class) || masks(property, declared))
                .isPresent();
    }

    private static boolean masks(BeanProperty own, BeanProperty declared) {
        return MASKING.stream()
                .anyMatch(name -> own.annotations()
                        .find(name)
                        .map(AnnotationUse::annotation)
                        .filter(mask ->
                                declared.annotations().uses().stream().noneMatch(use -> mask.equals(use.annotation())))
                        .isPresent());
    }

    private boolean isWrittenItsOwnWay(Class<?> declared) {
        List<Class<?>> below = TypeHierarchy.classesOf(actual).stream()
                .filter(each -> !each.isAssignableFrom(declared))
                .toList();
        MergedAnnotations annotations = MergedAnnotations.of(below);
        boolean hasValue = below.stream()
                .<AnnotatedElement>flatMap(each ->
                        Stream.concat(TypeHierarchy.methodsIn(each).stream(), Stream.of(each.getDeclaredFields())))
                .map(member -> member.getAnnotation(JsonValue.class))
                .anyMatch(value -> value != null && value.value());
        return (hasValue
                        && !MergedAnnotations.of(TypeHierarchy.methodsIn(declared))
                                .has(JsonValue.class))
                || annotations.has(XmlJavaTypeAdapter.class)
                || annotations
                        .find(JsonSerialize.class)
                        .filter(asked ->
                                asked.using() != JsonSerializer.None.class || asked.converter() != Converter.None.class)
                        .isPresent();
    }

    RecordValue write(Object object, int depth) {
        UnreturnableException.checkDepth(depth);
        @Nullable Object[] values = new Object[sources.length];
        for (int i = 0; i < values.length; i++) {
            PropertyBinding source = sources[i];
            if (source != null) {
                try {
                    values[i] = source.binding().toValue(source.property().readFrom(object), depth + 1);
                } catch (UnreturnableException inside) {
                    throw inside.through(
                            object,
                            actual.getSimpleName() + "." + source.property().name());
                }
            }
        }
        return new RecordValue(type, values);
    }
}
