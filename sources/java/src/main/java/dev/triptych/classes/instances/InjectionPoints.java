package dev.triptych.classes.instances;

import dev.triptych.catalog.SetupException;
import dev.triptych.classes.audit.AnnotationAudit;
import dev.triptych.classes.audit.AnnotationSite;
import dev.triptych.classes.reflect.AnnotationUse;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.MethodInvoker;
import dev.triptych.classes.reflect.TypeHierarchy;
import dev.triptych.classes.reflect.UnpublishableException;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The members of a service's class that ask to be filled. Triptych fills contexts, and nothing else. */
final class InjectionPoints {
    private static final String AROUND_INVOKE = "jakarta.interceptor.AroundInvoke";
    private static final String CONTEXT = "jakarta.ws.rs.core.Context";

    /** @param field null for a setter or a constructor */
    private record Point(
            String place,
            AnnotationUse use,
            Class<?> type,
            @Nullable Field field,
            MethodHandle writer) {}

    private final List<Point> contexts = new ArrayList<>();
    private final List<Point> others = new ArrayList<>();
    private final List<String> requestParts = new ArrayList<>();
    private final AnnotationAudit audit;

    InjectionPoints(Class<?> type, AnnotationAudit audit) {
        this.audit = audit;
        for (Class<?> owner : TypeHierarchy.classesOf(type)) {
            if (!TypeHierarchy.isOfThePlatform(owner)) {
                readMembersOf(owner);
            }
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (constructor.getParameterCount() > 0) {
                read(
                        constructor,
                        "the constructor of " + type.getName(),
                        Object.class,
                        () -> MethodInvoker.spread(constructor));
            }
        }
    }

    private void readMembersOf(Class<?> owner) {
        for (Field field : owner.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())) {
                read(
                        field,
                        owner.getName() + "." + field.getName(),
                        field.getType(),
                        () -> MethodInvoker.writer(field));
            }
        }
        for (Method method : TypeHierarchy.methodsIn(owner)) {
            MergedAnnotations interceptors =
                    MergedAnnotations.of(method).only(use -> use.name().equals(AROUND_INVOKE));
            try {
                audit.check(interceptors, AnnotationSite.METHOD, method.getName());
            } catch (UnpublishableException problem) {
                throw problem.at(owner.getName() + "." + method.getName());
            }
            Class<?> taken = method.getParameterCount() == 1 ? method.getParameterTypes()[0] : Object.class;
            read(method, owner.getName() + "." + method.getName(), taken, () -> MethodInvoker.spread(method));
        }
    }

    private void read(AnnotatedElement member, String place, Class<?> type, Supplier<MethodHandle> writer) {
        for (AnnotationUse use : MergedAnnotations.of(member).uses()) {
            if (audit.ignores(use.written())) {
                continue;
            }
            if (AnnotationAudit.isRequestPart(use)) {
                requestParts.add(place + " takes a " + use.label());
            } else if (AnnotationAudit.isInjection(use)) {
                Point point = new Point(place, use, type, member instanceof Field field ? field : null, writer.get());
                boolean isContext = use.name().equals(CONTEXT) || RequestContexts.knowsTheCaller(type);
                (isContext ? contexts : others).add(point);
            }
        }
    }

    /** Why only JAX-RS can make this class's objects, one for each request, if that is so. */
    Optional<String> needsTheRequest(Class<?> type) {
        boolean hasPlainConstructor = Stream.of(type.getConstructors()).anyMatch(each -> each.getParameterCount() == 0);
        Optional<String> ofConstructor = Stream.of(type.getConstructors())
                .filter(constructor -> !hasPlainConstructor)
                .flatMap(constructor -> MergedAnnotations.of(List.of(constructor.getParameters())).uses().stream())
                .filter(use -> AnnotationAudit.isRequestPart(use) || use.name().equals(CONTEXT))
                .map(use -> "the constructor of " + type.getName() + " takes a " + use.label())
                .findFirst();
        return requestParts.stream().findFirst().or(() -> ofConstructor);
    }

    /**
     * Refuses an object that would fail at its first call.
     *
     * @param object null if none has been made
     * @param madeElsewhere whether a container may have made it, and so have called its setters
     */
    void requireFilled(@Nullable Object object, boolean madeElsewhere) {
        SetupException.throwIfAny(others.stream()
                .filter(point -> !Boolean.FALSE.equals(point.use().attribute("required")))
                .filter(point -> !isFilled(point, object, madeElsewhere))
                .map(point -> point.place() + ": " + point.use().label()
                        + " asks for a value that nothing here injects. Set it in the constructor, or embed Triptych and"
                        + " give it the finished object. "
                        + AnnotationAudit.wayOut(point.use().written()))
                .toList());
    }

    private static boolean isFilled(Point point, @Nullable Object object, boolean madeElsewhere) {
        Field field = point.field();
        if (field == null || field.getType().isPrimitive() || point.use().name().endsWith(".Value")) {
            return madeElsewhere;
        }
        return object != null && MethodInvoker.call(MethodInvoker.reader(field), object) != null;
    }

    boolean hasContexts() {
        return !contexts.isEmpty();
    }

    void warnOfOtherContexts() {
        contexts.stream()
                .filter(point -> !RequestContexts.knowsTheCaller(point.type()))
                .forEach(
                        point -> audit.warn(
                                point.place() + ": its " + point.type().getSimpleName()
                                        + " works only at the original path. On the generated protocols, a call that uses it fails."));
    }

    void inject(Object object, @Nullable Function<Class<?>, Object> original) {
        contexts.forEach(point -> inject(point, object, original));
    }

    /** For an object that its application may also serve by itself, and whose contexts must then stay. */
    void injectWhereEmpty(Object object) {
        contexts.stream()
                .filter(point -> point.field() != null && !isFilled(point, object, true))
                .forEach(point -> inject(point, object, null));
    }

    private static void inject(Point point, Object object, @Nullable Function<Class<?>, Object> original) {
        if (point.type().isInterface()) {
            MethodInvoker.call(point.writer(), object, RequestContexts.shared(point.type(), original));
        }
    }
}
