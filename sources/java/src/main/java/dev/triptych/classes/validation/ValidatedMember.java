package dev.triptych.classes.validation;

import dev.triptych.catalog.NamingConventions;
import dev.triptych.classes.reflect.AnnotationUse;
import dev.triptych.classes.reflect.MergedAnnotations;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A field, getter or parameter, with the constraints that belong to it but that Bean Validation would not find there:
 * {@code javax} ones, and those on a setter or on a constructor's parameter, where Kotlin puts them.
 */
public record ValidatedMember(AnnotatedElement place, List<AnnotationUse> unseen) {

    public static ValidatedMember ofProperty(Member member, MergedAnnotations annotations) {
        String name = propertyName(member);
        List<AnnotationUse> constraints = constraints(annotations);
        Predicate<AnnotationUse> seen = use -> !use.translated()
                && use.place() instanceof Member other
                && propertyName(other).equals(name);
        // A record's compiler copies each annotation to the field, the accessor and the constructor.
        Set<Annotation> known =
                constraints.stream().filter(seen).map(AnnotationUse::annotation).collect(Collectors.toSet());
        return new ValidatedMember(
                (AnnotatedElement) member,
                constraints.stream()
                        .filter(use -> !known.contains(use.annotation()))
                        .toList());
    }

    public static ValidatedMember ofParameter(Parameter parameter, MergedAnnotations annotations) {
        return new ValidatedMember(
                parameter,
                constraints(annotations).stream()
                        .filter(AnnotationUse::translated)
                        .toList());
    }

    private static List<AnnotationUse> constraints(MergedAnnotations annotations) {
        return annotations.uses().stream()
                .filter(DeclaredConstraints::isConstraint)
                .toList();
    }

    /** What Bean Validation calls a field or getter; empty for any other method. */
    public static String propertyName(Member member) {
        if (!(member instanceof Method method)) {
            return member.getName();
        }
        String suffix = method.getName().replaceFirst("^(get|is|has)", "");
        if (suffix.equals(method.getName()) || method.getParameterCount() > 0) {
            return "";
        }
        return suffix.matches("\\p{Lu}{2}.*") ? suffix : NamingConventions.uncapitalized(suffix);
    }
}
