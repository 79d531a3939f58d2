package dev.triptych.classes.reflect;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the annotations that stand on one element, on its type, and in its class file alone. */
final class AnnotationCollector {
    private static final String JACKSON_BUNDLE = "com.fasterxml.jackson.annotation.JacksonAnnotationsInside";

    /** Java parses a type's annotations again each time that it is asked for them. */
    private static final ClassValue<Map<AnnotatedElement, List<AnnotationUse>>> KNOWN = new ClassValue<>() {
        @Override
        protected Map<AnnotatedElement, List<AnnotationUse>> computeValue(Class<?> type) {
            return new ConcurrentHashMap<>();
        }
    };

    private final AnnotatedElement place;
    private final List<String> inClassFile;
    private final List<AnnotationUse> found = new ArrayList<>();
    private final Set<Annotation> onPlace = new HashSet<>();

    private AnnotationCollector(AnnotatedElement place) {
        this.place = place;
        Class<?> owner = ownerOf(place);
        this.inClassFile =
                owner == null || isKnownWhole(owner) ? List.of() : ClassFileAnnotations.namesOn(owner, place);
    }

    static List<AnnotationUse> on(AnnotatedElement place) {
        Class<?> owner = ownerOf(place);
        return owner == null ? collect(place) : KNOWN.get(owner).computeIfAbsent(place, AnnotationCollector::collect);
    }

    private static List<AnnotationUse> collect(AnnotatedElement place) {
        AnnotationCollector collector = new AnnotationCollector(place);
        collector.addAll(place.getAnnotations(), false);
        AnnotatedType type = typeOf(place);
        if (type != null) {
            collector.addAll(type.getAnnotations(), false);
            collector.addNested(type, List.of());
        }
        collector.addMissing();
        return List.copyOf(collector.found);
    }

    /** Our own classes, the platform's and the standard APIs lack no annotation's class. */
    private static boolean isKnownWhole(Class<?> owner) {
        return TypeHierarchy.isOfThePlatform(owner)
                || owner.getName().startsWith("dev.triptych.")
                || owner.getName().startsWith("jakarta.");
    }

    private static @Nullable Class<?> ownerOf(AnnotatedElement place) {
        if (place instanceof Parameter parameter) {
            return parameter.getDeclaringExecutable().getDeclaringClass();
        }
        if (place instanceof Member member) {
            return member.getDeclaringClass();
        }
        if (place instanceof Package) {
            return null;
        }
        return (Class<?>) place;
    }

    private static @Nullable AnnotatedType typeOf(AnnotatedElement place) {
        if (place instanceof Parameter parameter) {
            return parameter.getAnnotatedType();
        }
        if (place instanceof Field field) {
            return field.getAnnotatedType();
        }
        return place instanceof Method method ? method.getAnnotatedReturnType() : null;
    }

    private void addAll(Annotation[] annotations, boolean bundled) {
        for (Annotation annotation : annotations) {
            if (onPlace.add(annotation)) {
                AnnotationUse use = use(annotation, List.of());
                found.add(bundled ? use.secondary() : use);
                Annotation[] meta = annotation.annotationType().getAnnotations();
                if (Arrays.stream(meta)
                        .anyMatch(each -> each.annotationType().getName().equals(JACKSON_BUNDLE))) {
                    addAll(meta, true);
                }
            }
        }
    }

    private void addNested(AnnotatedType type, List<Integer> path) {
        if (type instanceof AnnotatedParameterizedType generic) {
            AnnotatedType[] arguments = generic.getAnnotatedActualTypeArguments();
            for (int i = 0; i < arguments.length; i++) {
                List<Integer> deeper =
                        Stream.concat(path.stream(), Stream.of(i)).toList();
                for (Annotation annotation : arguments[i].getAnnotations()) {
                    found.add(use(annotation, deeper));
                }
                addNested(arguments[i], deeper);
            }
        }
    }

    private AnnotationUse use(Annotation annotation, List<Integer> path) {
        String loaded = annotation.annotationType().getName();
        String written = inClassFile.contains(loaded)
                ? loaded
                : inClassFile.stream()
                        .filter(name -> JavaxTwins.jakartaName(name).equals(loaded))
                        .findFirst()
                        .orElse(loaded);
        Annotation twin = JavaxTwins.translate(annotation);
        boolean translated = twin.annotationType() != annotation.annotationType();
        return new AnnotationUse(
                written,
                twin,
                place,
                translated,
                JavaxTwins.jakartaName(written).equals(written),
                path);
    }

    private void addMissing() {
        for (String name : inClassFile) {
            if (found.stream().noneMatch(use -> use.name().equals(JavaxTwins.jakartaName(name)))) {
                found.add(new AnnotationUse(name, null, place, false, false, List.of()));
            }
        }
    }
}
