package dev.triptych.classes.operations;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.FieldError;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.classes.audit.AnnotationAudit;
import dev.triptych.classes.instances.ServiceObject;
import dev.triptych.classes.validation.BeanValidator;
import dev.triptych.classes.validation.DeclaredConstraints;
import dev.triptych.classes.validation.ValidatedMember;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks a call's arguments against the rules that binding does not know. */
final class ParameterValidator {
    private final ServiceObject object;
    private final Method method;
    private final List<ArgumentSource.Published> published = new ArrayList<>();

    /** By the position among the method's parameters. */
    private final Map<Integer, ArgumentSource.Published> byPosition = new HashMap<>();

    private final Map<Integer, Field> fieldsByPosition = new HashMap<>();
    private final boolean flat;

    /** Null if the method has no use for one, since it takes a while to load. */
    private final @Nullable BeanValidator validator;

    ParameterValidator(OfferedMethod offered, Method callable, List<ArgumentSource> sources, AnnotationAudit audit) {
        this.object = offered.object();
        ServiceMethod declared = offered.method();
        this.method = declared.owner().isInstance(object.constrained()) ? declared.method() : callable;
        List<ValidatedMember> members = new ArrayList<>();
        for (int i = 0; i < sources.size(); i++) {
            if (sources.get(i) instanceof ArgumentSource.Published parameter) {
                published.add(parameter);
                byPosition.put(i, parameter);
                fieldsByPosition.put(i, parameter.binding().field());
                members.add(ValidatedMember.ofParameter(method.getParameters()[i], declared.parameterAnnotations(i)));
            }
        }
        this.flat = fieldsByPosition.values().stream()
                        .filter(field -> field.type() instanceof RecordType)
                        .count()
                == 1;
        // Only a team's own constraint on a method can be about its parameters together.
        boolean needed = published.stream().anyMatch(each -> each.binding().needsValidator())
                || declared.annotations().uses().stream()
                        .anyMatch(use -> DeclaredConstraints.isConstraint(use)
                                && !use.name().startsWith("jakarta."));
        this.validator = needed ? BeanValidator.knowing(members) : null;
        if (needed) {
            audit.rehearse(() -> ofMethod(new Object[method.getParameterCount()]));
        }
    }

    List<FieldError> validate(@Nullable Object[] arguments) {
        List<FieldError> errors = new ArrayList<>();
        for (ArgumentSource.Published parameter : published) {
            Object value = arguments[parameter.index()];
            if (value != null) {
                String path = flat && value instanceof RecordValue
                        ? ""
                        : parameter.binding().field().name();
                parameter.binding().mapping().validate(value, path, errors);
            }
        }
        if (validator != null) {
            @Nullable Object[] java = new Object[method.getParameterCount()];
            byPosition.forEach((position, parameter) ->
                    java[position] = parameter.binding().toJavaIfPossible(arguments[parameter.index()]));
            errors.addAll(ofMethod(java));
        }
        return errors;
    }

    private List<FieldError> ofMethod(@Nullable Object[] java) {
        return requireNonNull(validator).ofParameters(object.constrained(), method, java, fieldsByPosition);
    }
}
