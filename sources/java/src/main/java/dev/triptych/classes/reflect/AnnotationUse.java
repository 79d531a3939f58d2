package dev.triptych.classes.reflect;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One annotation where it stands.
 *
 * @param written the name of its class as the source has it, which may be a {@code javax} one
 * @param annotation in its {@code jakarta} form if it has one; null if its class is missing, so that Java hides it
 * @param translated whether libraries cannot see it, since only {@link JavaxTwins} made it a {@code jakarta} one
 * @param primary whether it may name things, and open them, in the generated contracts. A {@code javax} annotation may
 *     not, nor one on an overridden method: contracts have been published that took no notice of those.
 * @param typePath the type arguments that lead to it, as {@code [0]} does in {@code List<@Email String>}
 */
public record AnnotationUse(
        String written,
        @Nullable Annotation annotation,
        AnnotatedElement place,
        boolean translated,
        boolean primary,
        List<Integer> typePath) {

    /** The name of its class, in Jakarta EE's spelling. */
    public String name() {
        return JavaxTwins.jakartaName(written);
    }

    /** Such as {@code @RolesAllowed}. */
    public String label() {
        return "@" + written.substring(Math.max(written.lastIndexOf('.'), written.lastIndexOf('$')) + 1);
    }

    /** The annotations on its own class. */
    public MergedAnnotations meta() {
        return MergedAnnotations.of(annotation == null ? List.of() : List.of(annotation.annotationType()));
    }

    public @Nullable Object attribute(String name) {
        return annotation == null ? null : attribute(annotation, name);
    }

    /** Null if the annotation has no such attribute. */
    public static @Nullable Object attribute(Annotation annotation, String name) {
        try {
            Method getter = annotation.annotationType().getMethod(name);
            getter.trySetAccessible();
            return getter.invoke(annotation);
        } catch (ReflectiveOperationException absent) {
            return null;
        }
    }

    AnnotationUse secondary() {
        return new AnnotationUse(written, annotation, place, translated, false, typePath);
    }
}
