package dev.triptych.classes.mapping;

import dev.triptych.api.Secret;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.classes.beans.BeanModel;
import dev.triptych.classes.beans.BeanProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns the objects of one class into values of the nearest record that is published for it. */
final class RecordWriter {
    private static final Logger LOG = LoggerFactory.getLogger(RecordWriter.class);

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
        List<String> lost = own.properties().stream()
                .filter(property -> property.isReturned()
                        && mapping.bean().property(property.name()).isEmpty())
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
                        !property.isReturned() || property.annotations().has(Secret.class))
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
