package dev.triptych.classes.validation;

import static java.util.Objects.requireNonNull;

import dev.triptych.classes.reflect.AnnotationUse;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hibernate.validator.cfg.ConstraintMapping;
import org.hibernate.validator.cfg.GenericConstraintDef;
import org.hibernate.validator.cfg.context.Constrainable;
import org.hibernate.validator.cfg.context.ContainerElementTarget;
import org.hibernate.validator.cfg.context.MethodConstraintMappingContext;
import org.hibernate.validator.cfg.context.TypeConstraintMappingContext;

/** Tells Hibernate Validator of the constraints that it would not find by itself. */
final class ConstraintDeclarer {
    private final ConstraintMapping mapping;

    // The validator lets each class and method be opened once.
    private final Map<Class<?>, TypeConstraintMappingContext<?>> types = new HashMap<>();
    private final Map<Member, MethodConstraintMappingContext> methods = new HashMap<>();

    ConstraintDeclarer(ConstraintMapping mapping) {
        this.mapping = mapping;
    }

    void declare(ValidatedMember member) {
        if (member.place() instanceof Parameter parameter) {
            int index =
                    List.of(parameter.getDeclaringExecutable().getParameters()).indexOf(parameter);
            MethodConstraintMappingContext method = methods.computeIfAbsent(
                    parameter.getDeclaringExecutable(),
                    owner -> typeOf(owner)
                            .method(
                                    owner.getName(),
                                    parameter.getDeclaringExecutable().getParameterTypes()));
            declare(method.parameter(index), member.unseen());
        } else if (member.place() instanceof Field field) {
            declare(typeOf(field).field(field.getName()), member.unseen());
        } else {
            Method getter = (Method) member.place();
            declare(typeOf(getter).getter(ValidatedMember.propertyName(getter)), member.unseen());
        }
    }

    private TypeConstraintMappingContext<?> typeOf(Member member) {
        return types.computeIfAbsent(member.getDeclaringClass(), mapping::type);
    }

    private static <T extends Constrainable<?> & ContainerElementTarget> void declare(
            T target, List<AnnotationUse> uses) {
        uses.stream().collect(Collectors.groupingBy(AnnotationUse::typePath)).forEach((path, atPath) -> {
            Constrainable<?> element = path.isEmpty()
                    ? target
                    : target.containerElementType(
                            path.get(0),
                            path.stream().skip(1).mapToInt(Integer::intValue).toArray());
            atPath.stream()
                    .flatMap(use -> DeclaredConstraints.unwrapped(requireNonNull(use.annotation())))
                    .forEach(constraint -> element.constraint(definition(constraint.annotationType(), constraint)));
        });
    }

    private static <A extends Annotation> GenericConstraintDef<A> definition(Class<A> type, Annotation constraint) {
        GenericConstraintDef<A> definition = new GenericConstraintDef<>(type);
        for (Method attribute : type.getDeclaredMethods()) {
            definition.param(attribute.getName(), AnnotationUse.attribute(constraint, attribute.getName()));
        }
        return definition;
    }
}
