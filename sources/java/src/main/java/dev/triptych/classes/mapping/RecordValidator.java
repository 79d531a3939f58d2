package dev.triptych.classes.mapping;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.FieldError;
import dev.triptych.call.BoundsValidator;
import dev.triptych.call.InvalidValueException;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.NamingConventions;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.classes.audit.AnnotationAudit;
import dev.triptych.classes.beans.BeanModel;
import dev.triptych.classes.beans.BeanProperty;
import dev.triptych.classes.beans.BeanProperty.WriteRoute;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.TypeHierarchy;
import dev.triptych.classes.reflect.UnpublishableException;
import dev.triptych.classes.validation.BeanValidator;
import dev.triptych.classes.validation.DeclaredConstraints;
import dev.triptych.classes.validation.ValidatedMember;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks a record that a caller sent against the rules of its class that binding does not know. */
final class RecordValidator {
    private final BeanModel bean;
    private final List<PropertyBinding> bindings;
    private final RecordBuilder builder;
    private final String singular;
    private final Set<String> stored;
    private final boolean hasObjectRules;

    /** Null if the class has no use for one, since it takes a while to load. */
    private final @Nullable BeanValidator validator;

    RecordValidator(
            BeanModel bean,
            List<PropertyBinding> bindings,
            RecordBuilder builder,
            String singular,
            AnnotationAudit audit) {
        this.bean = bean;
        this.bindings = bindings;
        this.builder = builder;
        this.singular = singular;
        List<BeanProperty> holders = bean.properties().stream()
                .filter(property -> property.route() != WriteRoute.COMPUTED)
                .toList();
        this.stored = holders.stream()
                .flatMap(property -> Stream.of(property.name(), nameOf(property), accessorName(property)))
                .collect(Collectors.toSet());
        List<ValidatedMember> rules = constrainedGetters();
        this.hasObjectRules = !rules.isEmpty()
                || MergedAnnotations.of(TypeHierarchy.allOf(bean.type())).all().stream()
                        .anyMatch(DeclaredConstraints::isConstraint);
        List<PropertyBinding> checked = bindings.stream()
                .filter(each ->
                        each.binding().needsValidator() && each.property().route() != WriteRoute.COMPUTED)
                .toList();
        this.validator = checked.isEmpty() && !hasObjectRules ? null : validatorOf(checked, rules, audit);
    }

    /** The getters that work something out and constrain it, as {@code @AssertTrue isInOrder()} does. */
    private List<ValidatedMember> constrainedGetters() {
        Set<String> seen = new HashSet<>(stored);
        List<ValidatedMember> found = new ArrayList<>();
        for (Class<?> owner : TypeHierarchy.allOf(bean.type())) {
            for (Method method :
                    TypeHierarchy.isOfThePlatform(owner) ? List.<Method>of() : TypeHierarchy.methodsIn(owner)) {
                String name = ValidatedMember.propertyName(method);
                MergedAnnotations annotations = name.isEmpty() ? MergedAnnotations.NONE : MergedAnnotations.of(method);
                if (annotations.all().stream().anyMatch(DeclaredConstraints::isConstraint) && seen.add(name)) {
                    found.add(ValidatedMember.ofProperty(method, annotations));
                }
            }
        }
        return found;
    }

    private BeanValidator validatorOf(
            List<PropertyBinding> checked, List<ValidatedMember> rules, AnnotationAudit audit) {
        List<ValidatedMember> members = new ArrayList<>(rules);
        for (PropertyBinding each : checked) {
            Member member = each.property().member();
            if (member == null) {
                throw new UnpublishableException("a constraint needs a field or a getter to stand on. Add one.")
                        .at(placeOf(each));
            }
            members.add(ValidatedMember.ofProperty(member, each.property().annotations()));
        }
        BeanValidator made = BeanValidator.knowing(members);
        for (PropertyBinding each : checked) {
            try {
                audit.rehearse(() -> made.ofProperty(bean.type(), nameOf(each.property()), each.field(), null, ""));
            } catch (UnpublishableException problem) {
                throw problem.at(placeOf(each));
            }
        }
        return made;
    }

    private String placeOf(PropertyBinding binding) {
        return "field " + bean.type().getSimpleName() + "." + binding.property().name();
    }

    private static String nameOf(BeanProperty property) {
        return property.member() == null ? property.name() : ValidatedMember.propertyName(property.member());
    }

    /** A record's component {@code isOpen} has an accessor that looks like the getter of {@code open}. */
    private static String accessorName(BeanProperty property) {
        return NamingConventions.uncapitalized(property.name().replaceFirst("^(is|get|has)(?=.)", ""));
    }

    void validate(RecordValue record, String path, List<FieldError> errors) {
        String own = path.isEmpty() ? singular : path;
        if (bean.creator() == null) {
            errors.add(new FieldError(own, "cannot be sent, since the service's class for it cannot be made"));
            return;
        }
        boolean complete = record.type().kind() != RecordType.Kind.PATCH;
        int before = errors.size();
        for (PropertyBinding each : bindings) {
            int index = record.type().indexOf(each.field().name());
            complete &= record.get(index) != null || !each.field().isRequired();
            validateField(each, record, index, prefixed(path, each.field()), errors);
        }
        if (record.type().base() != null) {
            refuseInherited(record, path, errors);
        }
        if (hasObjectRules && complete && errors.size() == before) {
            built(record)
                    .ifPresent(object ->
                            errors.addAll(requireNonNull(validator).ofObject(object, stored, own, path.isEmpty())));
        }
    }

    /** Binding knows an inherited field as the base declares it, but a subtype may ask for more. */
    private static void validateTightened(
            Field own, RecordValue record, @Nullable Object held, String path, List<FieldError> errors) {
        if (held == null) {
            if (own.isRequired() && record.type().kind() != RecordType.Kind.PATCH) {
                errors.add(new FieldError(path, "is required"));
            }
            return;
        }
        try {
            BoundsValidator.check(own.bounds(), held);
        } catch (InvalidValueException bad) {
            errors.add(new FieldError(path, bad.phrase()));
        }
    }

    private void validateField(
            PropertyBinding each, RecordValue record, int index, String path, List<FieldError> errors) {
        FieldBinding binding = each.binding();
        Object held = record.get(index);
        if (held != null) {
            binding.mapping().validate(held, path, errors);
        }
        if (each.isAccepted() && !record.type().fields().get(index).equals(each.field())) {
            validateTightened(each.field(), record, held, path, errors);
        }
        boolean becomesNull =
                record.type().kind() != RecordType.Kind.PATCH && each.field().isNullable() && each.isAccepted();
        if (binding.needsValidator() && each.isAccepted() && (record.isGiven(index) || becomesNull)) {
            errors.addAll(requireNonNull(validator)
                    .ofProperty(
                            bean.type(), nameOf(each.property()), each.field(), binding.toJavaIfPossible(held), path));
        }
    }

    /** A subtype has every field of its base in the catalog, even one that its class hides. */
    private void refuseInherited(RecordValue record, String path, List<FieldError> errors) {
        for (Field field : record.type().fields()) {
            if (record.get(field.name()) != null
                    && field.defaultValue() == null
                    && bindings.stream().noneMatch(each -> each.field().name().equals(field.name()))) {
                errors.add(new FieldError(prefixed(path, field), "is not a field of " + singular));
            }
        }
    }

    private static String prefixed(String path, Field field) {
        return path.isEmpty() ? field.name() : path + "." + field.name();
    }

    private Optional<Object> built(RecordValue record) {
        try {
            return Optional.of(builder.build(null, record));
        } catch (RuntimeException refusedAgainInTheCall) {
            return Optional.empty();
        }
    }
}
