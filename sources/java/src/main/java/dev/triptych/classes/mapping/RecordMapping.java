package dev.triptych.classes.mapping;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JacksonInject;
import dev.triptych.api.FieldError;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.NamingConventions;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.classes.audit.AnnotationAudit;
import dev.triptych.classes.beans.BeanModel;
import dev.triptych.classes.beans.BeanProperty;
import dev.triptych.classes.beans.BeanProperty.WriteRoute;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.PublicNames;
import dev.triptych.classes.reflect.ResolvedType;
import dev.triptych.classes.reflect.UnpublishableException;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A Java record or bean, published as a record. It hands a value of a subtype on to that subtype's mapping. */
final class RecordMapping implements TypeMapping {
    private final ResolvedType java;
    private final BeanModel bean;
    private final RecordType type;
    private final AnnotationAudit audit;

    /** The mappings of all the subtypes below it, by their types. */
    private final Map<RecordType, RecordMapping> subtypes = new LinkedHashMap<>();

    private final Map<Class<?>, RecordWriter> writers = new ConcurrentHashMap<>();
    private List<PropertyBinding> bindings = List.of();
    private @Nullable RecordValidator validator;
    private @Nullable RecordBuilder builder;

    RecordMapping(ResolvedType java, BeanModel bean, String name, AnnotationAudit audit) {
        this.java = java;
        this.bean = bean;
        this.audit = audit;
        MergedAnnotations annotations = MergedAnnotations.of(java.raw());
        String singular = PublicNames.given(
                        annotations.primary().find(XmlRootElement.class).map(XmlRootElement::name))
                .orElse(NamingConventions.uncapitalized(name));
        this.type = RecordType.declare(name, singular, NamingConventions.plural(singular), annotations.doc());
    }

    void define(List<PropertyBinding> found) {
        bindings = List.copyOf(found);
        type.define(found.stream().map(PropertyBinding::field).toList());
        builder = new RecordBuilder(bean, bindings, type.singular());
        validator = new RecordValidator(bean, bindings, builder, type.singular(), audit);
    }

    void addSubtype(RecordMapping subtype) {
        subtypes.put(subtype.type, subtype);
    }

    ResolvedType java() {
        return java;
    }

    BeanModel bean() {
        return bean;
    }

    /** In the order of its own properties, which is not that of the record's fields once it has a base. */
    List<PropertyBinding> bindings() {
        return bindings;
    }

    Optional<PropertyBinding> binding(String field) {
        return bindings.stream()
                .filter(each -> each.field().name().equals(field))
                .findFirst();
    }

    @Override
    public RecordType type() {
        return type;
    }

    private RecordMapping mappingOf(RecordValue value) {
        return subtypes.getOrDefault(value.type(), this);
    }

    @Override
    public Object toJava(Object value) {
        return mappingOf((RecordValue) value).patched(null, (RecordValue) value);
    }

    /** A new object with the given fields, and the others as in {@code current} if there is one. */
    Object patched(@Nullable Object current, RecordValue given) {
        return requireNonNull(builder).build(current, given);
    }

    @Override
    public Object toValue(Object object, int depth) {
        RecordWriter writer = writers.get(object.getClass());
        if (writer == null) {
            writer = writers.computeIfAbsent(object.getClass(), actual -> new RecordWriter(nearestTo(actual), actual));
        }
        return writer.write(object, depth);
    }

    private RecordMapping nearestTo(Class<?> actual) {
        RecordMapping nearest = this;
        for (RecordMapping subtype : subtypes.values()) {
            Class<?> candidate = subtype.java.raw();
            if (candidate.isAssignableFrom(actual) && nearest.java.raw().isAssignableFrom(candidate)) {
                nearest = subtype;
            }
        }
        return nearest;
    }

    /** An empty path stands for an operation's only record, whose fields are named with no prefix. */
    @Override
    public void validate(Object value, String path, List<FieldError> errors) {
        requireNonNull(mappingOf((RecordValue) value).validator).validate((RecordValue) value, path, errors);
    }

    @Override
    public void requireSendable(Set<TypeMapping> seen) {
        if (!seen.add(this)) {
            return;
        }
        if (bean.creator() == null && subtypes.values().stream().allMatch(subtype -> subtype.bean.creator() == null)) {
            throw new UnpublishableException(java.raw().getName() + " cannot be made from a request. " + remedy());
        }
        for (PropertyBinding each : bindings) {
            if (isInjected(each.property(), audit)) {
                throw new UnpublishableException("field " + java.raw().getSimpleName() + "."
                        + each.property().name()
                        + ": @JacksonInject asks for a value that nothing here injects. "
                        + AnnotationAudit.wayOut(JacksonInject.class.getName()));
            }
            WriteRoute route = each.property().route();
            if (route == WriteRoute.NO_SETTER && bean.creator() != null && !isMarkedReadOnly(each.property())) {
                audit.warn("field " + java.raw().getSimpleName() + "."
                        + each.property().name()
                        + " has no setter, so what a caller sends for it is ignored. Add @JsonProperty to accept it,"
                        + " or @JsonProperty(access = READ_ONLY) to say that this is meant.");
            }
            // A caller need not send an optional one, and is told so if it cannot be made.
            if (each.isAccepted() && route != WriteRoute.OPTIONAL) {
                each.binding().mapping().requireSendable(seen);
            }
        }
    }

    /** Whether the application, and not a caller, is to fill it. */
    static boolean isInjected(BeanProperty property, AnnotationAudit audit) {
        return property.annotations().has(JacksonInject.class) && !audit.ignores(JacksonInject.class.getName());
    }

    private static boolean isMarkedReadOnly(BeanProperty property) {
        return FieldBinding.flowOf(property.annotations()) == Field.Flow.READ_ONLY;
    }

    private String remedy() {
        return Modifier.isAbstract(java.raw().getModifiers())
                ? "Name its subtypes with @JsonSubTypes or @XmlSeeAlso, or seal it."
                : "Give it a no-argument constructor, a constructor that takes its properties, or a @JsonCreator.";
    }
}
