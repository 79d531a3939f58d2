package dev.triptych.classes.instances;

import dev.triptych.catalog.SetupException;
import dev.triptych.classes.audit.AnnotationAudit;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.MethodInvoker;
import dev.triptych.classes.reflect.TypeHierarchy;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Makes the objects of a class that configuration names, and runs their {@code @PostConstruct} and {@code @PreDestroy}. */
public final class ObjectLifecycle {
    private static final String POST_CONSTRUCT = "jakarta.annotation.PostConstruct";
    private static final String PRE_DESTROY = "jakarta.annotation.PreDestroy";

    private final Class<?> type;
    private final List<MethodHandle> starters;
    private final List<MethodHandle> stoppers;

    ObjectLifecycle(Class<?> type) {
        this.type = type;
        this.starters = callbacks(POST_CONSTRUCT).map(MethodInvoker::spread).toList();
        this.stoppers = callbacks(PRE_DESTROY)
                .filter(method -> !(AutoCloseable.class.isAssignableFrom(type)
                        && method.getName().equals("close")))
                .map(MethodInvoker::spread)
                .toList();
    }

    /** Whether a method is there for a container to call, and not for callers. */
    public static boolean isCallback(MergedAnnotations annotations) {
        return annotations.has(POST_CONSTRUCT)
                || annotations.has(PRE_DESTROY)
                || annotations.uses().stream()
                        .anyMatch(use -> AnnotationAudit.isInjection(use) || AnnotationAudit.isRequestPart(use));
    }

    /** A superclass's come first. One that is overridden runs once. */
    private Stream<Method> callbacks(String annotation) {
        Set<String> overridable = new HashSet<>();
        return TypeHierarchy.fromTheTop(type).stream()
                .flatMap(owner -> TypeHierarchy.methodsIn(owner).stream())
                .filter(method -> method.getParameterCount() == 0
                        && MergedAnnotations.of(method).has(annotation))
                .filter(method -> Modifier.isPrivate(method.getModifiers()) || overridable.add(method.getName()));
    }

    /** Finds a class, or throws a {@link SetupException} that says why not. */
    public static Class<?> load(String className, ClassLoader loader) {
        try {
            return Class.forName(className, false, loader);
        } catch (ClassNotFoundException missing) {
            throw new SetupException(
                    "The class " + className + " was not found. Check its full name, and that 'jar' holds it.");
        }
    }

    /** Makes an object, or throws a {@link SetupException} that says why not. */
    public static Object construct(Class<?> type) {
        return MethodInvoker.inLoader(type.getClassLoader(), () -> {
            try {
                return type.getConstructor().newInstance();
            } catch (NoSuchMethodException | IllegalAccessException | InstantiationException closed) {
                throw new SetupException(
                        type.getName()
                                + " cannot be made. It must be a public class, not abstract, with a public no-argument constructor.");
            } catch (InvocationTargetException | ExceptionInInitializerError failed) {
                throw new SetupException("Making " + type.getName() + " failed: " + failed.getCause());
            }
        });
    }

    void start(Object object) {
        run(starters, object);
    }

    void stop(Object object) {
        run(stoppers, object);
    }

    private void run(List<MethodHandle> callbacks, Object object) {
        for (MethodHandle callback : callbacks) {
            MethodInvoker.inLoader(type.getClassLoader(), () -> MethodInvoker.call(callback, object));
        }
    }
}
