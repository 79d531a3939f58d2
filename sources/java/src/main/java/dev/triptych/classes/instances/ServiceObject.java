package dev.triptych.classes.instances;

import static java.util.Objects.requireNonNull;

import dev.triptych.catalog.CallScope;
import dev.triptych.catalog.SetupException;
import dev.triptych.classes.audit.AnnotationAudit;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.MethodInvoker;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The object on which a class's operations are called: one for all calls, or a new one for each. */
public final class ServiceObject {
    private final Class<?> type;
    private final InjectionPoints injection;
    private @Nullable Object shared;

    /** The object behind any proxy, or a sample if each call gets its own. */
    private @Nullable Object target;

    private @Nullable ObjectLifecycle lifecycle;
    private @Nullable String onlyOriginal;
    private boolean secured;

    private ServiceObject(Class<?> type, AnnotationAudit audit) {
        this.type = type;
        this.injection = new InjectionPoints(type, audit);
        injection.warnOfOtherContexts();
    }

    /** An object that a program made, and whose life is that program's business. */
    public static ServiceObject given(Object object, AnnotationAudit audit) {
        Optional<SpringProxy> proxy = SpringProxy.of(object);
        Class<?> type =
                withoutEnhancement(proxy.<Class<?>>map(SpringProxy::targetClass).orElse(object.getClass()));
        if (Proxy.isProxyClass(type) && proxy.isEmpty()) {
            audit.warn("its object is a proxy of an unknown kind, so only the annotations of its interfaces count");
        }
        ServiceObject service = new ServiceObject(type, audit);
        service.shared = object;
        service.secured = proxy.filter(SpringProxy::runsGuards).isPresent();
        service.target =
                proxy.isPresent() && !Proxy.isProxyClass(type) ? proxy.get().target() : object;
        service.onlyOriginal = service.injection.needsTheRequest(type).orElse(null);
        // Another container's proxy is a subclass whose own fields stay empty.
        if (service.target != null && service.target.getClass() == type) {
            service.injection.requireFilled(service.target, true);
            service.injection.injectWhereEmpty(service.target);
        }
        return service;
    }

    /** CGLIB, Guice, Weld and the like name the subclasses that they make with a {@code $$}. */
    private static Class<?> withoutEnhancement(Class<?> type) {
        Class<?> parent = type.getSuperclass();
        boolean isMade = type.getName().contains("$$") && parent != null && parent != Object.class;
        return isMade ? withoutEnhancement(parent) : type;
    }

    /**
     * The object of a class that configuration names.
     *
     * @param perRequest whether JAX-RS would make one for each request, as it does for an application's classes
     */
    public static ServiceObject made(Class<?> type, boolean perRequest, AnnotationAudit audit) {
        ServiceObject service = new ServiceObject(type, audit);
        service.onlyOriginal = service.injection.needsTheRequest(type).orElse(null);
        if (service.onlyOriginal != null) {
            service.injection.requireFilled(null, false);
            return service;
        }
        service.lifecycle = new ObjectLifecycle(type);
        service.target = ObjectLifecycle.construct(type);
        service.injection.requireFilled(service.target, false);
        MergedAnnotations annotations = MergedAnnotations.of(type);
        boolean isSingleton = Stream.of("inject.Singleton", "ejb.Singleton", "enterprise.context.ApplicationScoped")
                .anyMatch(name -> annotations.has("jakarta." + name));
        if ((isSingleton || !perRequest) && !annotations.has("jakarta.enterprise.context.RequestScoped")) {
            service.shared = service.target;
            service.injection.inject(service.target, null);
        }
        return service;
    }

    /**
     * Runs the {@code @PostConstruct} of a shared object that was {@link #made} here.
     *
     * @return what runs its {@code @PreDestroy}
     */
    public AutoCloseable start() {
        Object object = shared;
        ObjectLifecycle callbacks = lifecycle;
        if (object == null || callbacks == null) {
            return () -> {};
        }
        try {
            callbacks.start(object);
        } catch (RuntimeException failed) {
            throw new SetupException(
                    "The @PostConstruct of " + type.getName() + " failed: " + MethodInvoker.thrownBy(failed));
        }
        return () -> callbacks.stop(object);
    }

    /** The class that has the annotations. */
    public Class<?> type() {
        return type;
    }

    /** Null if each call gets an object of its own. */
    public @Nullable Object shared() {
        return shared;
    }

    /** Whether calls go through a proxy that runs the guards of Spring Security or Shiro. */
    public boolean isSecured() {
        return secured;
    }

    /** An object whose class has the methods' constraints, for Bean Validation to look at. */
    public Object constrained() {
        return requireNonNull(target != null ? target : shared);
    }

    /** Why no object can serve the generated protocols, if that is so. */
    public Optional<String> onlyOriginal() {
        return Optional.ofNullable(onlyOriginal);
    }

    /** The first of a method's declarations through which a call reaches the object behind any proxy. */
    public Optional<Method> callable(List<Method> declarations) {
        Class<?> actual = shared == null ? type : shared.getClass();
        boolean isSubclassed = actual != type && !Proxy.isProxyClass(actual);
        if (isSubclassed
                && shared != target
                && Modifier.isFinal(declarations.get(0).getModifiers())) {
            return Optional.empty();
        }
        return declarations.stream()
                .filter(method -> method.getDeclaringClass().isAssignableFrom(actual))
                .filter(method -> !Proxy.isProxyClass(method.getDeclaringClass()))
                .findFirst();
    }

    public void injectContexts(Function<Class<?>, Object> original) {
        if (shared != null && target != null) {
            injection.inject(target, original);
        }
    }

    /** Runs a call on the object. */
    public @Nullable Object serve(CallScope scope, Function<Object, @Nullable Object> call) {
        return MethodInvoker.inLoader(
                type.getClassLoader(),
                () -> injection.hasContexts() ? RequestContexts.during(scope.caller(), () -> run(call)) : run(call));
    }

    private @Nullable Object run(Function<Object, @Nullable Object> call) {
        if (shared != null) {
            return call.apply(shared);
        }
        Object own = ObjectLifecycle.construct(type);
        injection.inject(own, null);
        requireNonNull(lifecycle).start(own);
        try {
            return call.apply(own);
        } finally {
            lifecycle.stop(own);
        }
    }
}
