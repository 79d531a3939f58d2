package dev.triptych.classes.mapping;

import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.TypeHierarchy;
import java.util.Map;
import java.util.Set;

/** Finds what a user's own collection or map class says of how it is written. */
final class ContainerClasses {
    private static final Set<String> SHAPING = Set.of(
            "com.fasterxml.jackson.annotation.JsonIgnoreProperties",
            "com.fasterxml.jackson.annotation.JsonIncludeProperties",
            "com.fasterxml.jackson.databind.annotation.JsonSerialize");
    private static final ClassValue<MergedAnnotations> FOUND = new ClassValue<>() {
        @Override
        protected MergedAnnotations computeValue(Class<?> java) {
            return MergedAnnotations.of(TypeHierarchy.allOf(java)).only(use -> SHAPING.contains(use.name()));
        }
    };

    private ContainerClasses() {}

    static boolean includes(Class<?> java) {
        return ListMapping.handles(java) || Map.class.isAssignableFrom(java);
    }

    /** Whether it is a container that may show less than it holds. */
    static boolean isShaped(Class<?> java) {
        return includes(java) && !shaping(java).uses().isEmpty();
    }

    static MergedAnnotations shaping(Class<?> java) {
        return java.isArray() || TypeHierarchy.isOfThePlatform(java) ? MergedAnnotations.NONE : FOUND.get(java);
    }
}
