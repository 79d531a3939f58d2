package dev.triptych.classes.reflect;

import dev.triptych.api.Doc;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The annotations on one declaration, wherever they stand: on a method or the interface's method, on a field or its
 * getter, on a parameter or its type. Those of {@code javax} are found as their {@code jakarta} twins.
 */
public record MergedAnnotations(List<AnnotationUse> uses) {
    public static final MergedAnnotations NONE = new MergedAnnotations(List.of());

    public static MergedAnnotations of(AnnotatedElement place) {
        return new MergedAnnotations(AnnotationCollector.on(place));
    }

    public static MergedAnnotations of(Collection<? extends AnnotatedElement> places) {
        List<AnnotationUse> uses = new ArrayList<>();
        for (AnnotatedElement place : places) {
            uses.addAll(AnnotationCollector.on(place));
        }
        return new MergedAnnotations(uses);
    }

    /** These, and then those of places that give no names. See {@link AnnotationUse#primary}. */
    public MergedAnnotations withSecondary(Collection<? extends AnnotatedElement> places) {
        List<AnnotationUse> all = new ArrayList<>(uses);
        of(places).uses.forEach(use -> all.add(use.secondary()));
        return new MergedAnnotations(all);
    }

    /** Those that may name things in the generated contracts. */
    public MergedAnnotations primary() {
        return only(AnnotationUse::primary);
    }

    public MergedAnnotations only(Predicate<AnnotationUse> wanted) {
        return uses.isEmpty()
                ? this
                : new MergedAnnotations(uses.stream().filter(wanted).toList());
    }

    /** Those on the declaration itself, each once. */
    public List<Annotation> all() {
        return annotations(true);
    }

    /** Those on the type's arguments, as in {@code List<@Email String>}. */
    public List<Annotation> nested() {
        return annotations(false);
    }

    private List<Annotation> annotations(boolean outer) {
        return uses.stream()
                .filter(use -> use.typePath().isEmpty() == outer)
                .flatMap(use -> Stream.ofNullable(use.annotation()))
                .distinct()
                .toList();
    }

    public <A extends Annotation> Optional<A> find(Class<A> type) {
        for (AnnotationUse use : uses) {
            if (type.isInstance(use.annotation()) && use.typePath().isEmpty()) {
                return Optional.of(type.cast(use.annotation()));
            }
        }
        return Optional.empty();
    }

    /** Finds one whose class Triptych may not have, by its name in Jakarta EE's spelling. */
    public Optional<AnnotationUse> find(String name) {
        for (AnnotationUse use : uses) {
            if (use.name().equals(name)) {
                return Optional.of(use);
            }
        }
        return Optional.empty();
    }

    public boolean has(Class<? extends Annotation> type) {
        return find(type).isPresent();
    }

    public boolean has(String name) {
        return find(name).isPresent();
    }

    /** Many libraries have a {@code @Nullable}, and all mean the same. */
    public boolean isNullableAt(List<Integer> typePath) {
        return uses.stream()
                .anyMatch(use -> use.annotation() != null
                        && use.label().equals("@Nullable")
                        && use.typePath().equals(typePath));
    }

    public String doc() {
        return find(Doc.class).map(Doc::value).orElse("");
    }
}
