package dev.triptych.classes;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.FieldError;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.NamingConventions;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/** A Java record or bean, published as a record. */
final class RecordMapping implements TypeMapping {
    private final Class<?> java;
    private final List<BeanProperty> all;
    private final List<BeanProperty> published = new ArrayList<>();
    private final List<FieldBinding> bindings = new ArrayList<>();
    private final @Nullable MethodHandle constructor;
    private final boolean hasObjectRules;

    /** Set before the fields are read, since one of them may be of this type. */
    private @Nullable RecordType type;

    RecordMapping(Class<?> java) {
        this.java = java;
        this.all = BeanProperty.allOf(java);
        this.constructor = constructorOf(java);
        this.hasObjectRules = Stream.concat(
                        Stream.of(java),
                        Arrays.stream(java.getDeclaredMethods()).filter(this::isNotAProperty))
                .flatMap(place -> Arrays.stream(place.getAnnotations()))
                .anyMatch(DeclaredConstraints::isConstraint);
    }

    private static @Nullable MethodHandle constructorOf(Class<?> java) {
        Class<?>[] parameters = java.isRecord()
                ? Arrays.stream(java.getRecordComponents())
                        .map(RecordComponent::getType)
                        .toArray(Class<?>[]::new)
                : new Class<?>[0];
        try {
            return MethodInvoker.spread(java.getDeclaredConstructor(parameters));
        } catch (NoSuchMethodException onlyForResults) {
            return null;
        }
    }

    private boolean isNotAProperty(Method method) {
        return java.isRecord()
                && all.stream().noneMatch(property -> property.name().equals(method.getName()));
    }

    /** Reads the fields. The mappings must already hand out this instance for its type. */
    void define(ResolvedType owner, String name, TypeMappingRegistry mappings) {
        MergedAnnotations annotations = MergedAnnotations.of(List.of(java));
        String singular = MergedAnnotations.firstName(
                        Stream.of(annotations.find(XmlRootElement.class).map(XmlRootElement::name)))
                .orElse(NamingConventions.uncapitalized(name));
        type = new RecordType(
                name,
                RecordType.Kind.PLAIN,
                singular,
                NamingConventions.plural(singular),
                annotations.doc(),
                unfinished -> {
                    type = unfinished;
                    all.stream()
                            .filter(property -> !property.isHidden())
                            .forEach(property -> add(owner, property, mappings));
                    return bindings.stream().map(FieldBinding::field).toList();
                });
        if (bindings.isEmpty() && !java.isRecord()) {
            throw new UnpublishableException(
                    java.getName() + " has no properties. Make it a record, or give it getters and setters.");
        }
    }

    private void add(ResolvedType owner, BeanProperty property, TypeMappingRegistry mappings) {
        try {
            FieldBinding binding = FieldBinding.of(
                    property.name(), owner.resolve(property.type()), property.annotations(), isNullMarked(), mappings);
            if (bindings.stream()
                    .anyMatch(
                            other -> other.field().name().equals(binding.field().name()))) {
                throw new UnpublishableException(
                        "another field is also named '" + binding.field().name() + "'. Rename one.");
            }
            if (binding.needsValidator()) {
                BeanValidator.rehearse(
                        () -> BeanValidator.ofProperty(java, property.name(), binding.field(), null, ""));
            }
            published.add(property);
            bindings.add(java.isRecord() || property.setter() != null ? binding : binding.readOnly());
        } catch (UnpublishableException problem) {
            throw problem.at("field " + java.getSimpleName() + "." + property.name());
        }
    }

    /** A bean's fields start out null whatever it declares, so only a record is held to its word. */
    private boolean isNullMarked() {
        for (Class<?> each = java; each != null; each = each.getEnclosingClass()) {
            if (each.isAnnotationPresent(NullMarked.class)) {
                return java.isRecord();
            }
        }
        return java.isRecord() && java.getPackage().isAnnotationPresent(NullMarked.class);
    }

    /** Only a class that Triptych can make may be part of a parameter. */
    void requireConstructor() {
        if (constructor == null) {
            throw new UnpublishableException(
                    java.getName()
                            + " cannot be made from a request. Make it a record, or give it a no-argument constructor and setters.");
        }
    }

    List<FieldBinding> bindings() {
        return bindings;
    }

    @Override
    public RecordType type() {
        return requireNonNull(type);
    }

    @Override
    public Object toJava(Object value) {
        return patched(null, (RecordValue) value);
    }

    /** A new object with the given fields, and the others as in {@code current} if there is one. */
    Object patched(@Nullable Object current, RecordValue given) {
        @Nullable Object[] values = new Object[all.size()];
        boolean[] isSet = new boolean[values.length];
        for (int i = 0, binding = 0; i < values.length; i++) {
            BeanProperty property = all.get(i);
            int index =
                    binding < published.size() && published.get(binding).name().equals(property.name())
                            ? binding++
                            : -1;
            isSet[i] = current != null || (index >= 0 && given.isGiven(index));
            if (index >= 0 && (current == null || given.isGiven(index))) {
                values[i] = bindings.get(index).toJava(given.get(index));
            } else if (current != null) {
                values[i] = MethodInvoker.call(property.getter(), current);
            }
        }
        try {
            return java.isRecord() ? newRecord(values) : newBean(values, isSet);
        } catch (IllegalArgumentException refused) {
            throw ServiceException.invalid(
                    type().singular(),
                    "is not valid: " + Objects.toString(refused.getMessage(), "no reason was given"));
        }
    }

    private Object newRecord(@Nullable Object[] values) {
        for (int i = 0; i < values.length; i++) {
            // A primitive has no value only where callers cannot give one: it is hidden or read-only.
            if (values[i] == null && all.get(i).type() instanceof Class<?> declared && declared.isPrimitive()) {
                values[i] = Array.get(Array.newInstance(declared, 1), 0);
            }
        }
        return requireNonNull(MethodInvoker.call(requireNonNull(constructor), values));
    }

    private Object newBean(@Nullable Object[] values, boolean[] isSet) {
        Object bean = requireNonNull(MethodInvoker.call(requireNonNull(constructor)));
        for (int i = 0; i < values.length; i++) {
            MethodHandle setter = all.get(i).setter();
            if (isSet[i] && setter != null) {
                MethodInvoker.call(setter, bean, values[i]);
            }
        }
        return bean;
    }

    @Override
    public Object toValue(Object object) {
        @Nullable Object[] values = new Object[bindings.size()];
        for (int i = 0; i < values.length; i++) {
            if (!bindings.get(i).field().isSecret()) {
                values[i] = bindings.get(i)
                        .toValue(MethodInvoker.call(published.get(i).getter(), object));
            }
        }
        return new RecordValue(type(), values);
    }

    /** An empty path stands for an operation's only record, whose fields are named with no prefix. */
    @Override
    public void validate(Object value, String path, List<FieldError> errors) {
        RecordValue record = (RecordValue) value;
        boolean isPatch = record.type().kind() == RecordType.Kind.PATCH;
        boolean complete = !isPatch;
        int before = errors.size();
        for (int i = 0; i < bindings.size(); i++) {
            FieldBinding binding = bindings.get(i);
            Object held = record.get(i);
            String fieldPath = path.isEmpty()
                    ? binding.field().name()
                    : path + "." + binding.field().name();
            complete &= held != null || !binding.field().isRequired();
            if (held != null) {
                binding.mapping().validate(held, fieldPath, errors);
            }
            if (binding.needsValidator()
                    && (record.isGiven(i)
                            || (!isPatch
                                    && binding.field().isNullable()
                                    && binding.field().flow() != Field.Flow.READ_ONLY))) {
                errors.addAll(BeanValidator.ofProperty(
                        java, published.get(i).name(), binding.field(), binding.toJavaIfPossible(held), fieldPath));
            }
        }
        if (hasObjectRules && complete && errors.size() == before) {
            validateWhole(record, path.isEmpty() ? type().singular() : path, path.isEmpty(), errors);
        }
    }

    private void validateWhole(RecordValue record, String path, boolean flat, List<FieldError> errors) {
        Object object = new FieldBinding(Field.required(path, type()), this, false, false).toJavaIfPossible(record);
        if (object != null) {
            errors.addAll(BeanValidator.ofObject(
                    object, published.stream().map(BeanProperty::name).collect(Collectors.toSet()), path, flat));
        }
    }
}
