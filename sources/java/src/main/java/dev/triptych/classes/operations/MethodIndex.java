package dev.triptych.classes.operations;

import dev.triptych.catalog.AccessRule;
import dev.triptych.classes.audit.AnnotationAudit;
import dev.triptych.classes.reflect.ResolvedType;
import dev.triptych.classes.reflect.TypeHierarchy;
import dev.triptych.classes.reflect.UnpublishableException;
import jakarta.ws.rs.Path;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Tells which operation holds the access rule of a method that a library is about to call at the original path. */
public final class MethodIndex {
    private record Key(Class<?> owner, Method method) {}

    private final Map<Class<?>, ServiceClass> classes = new ConcurrentHashMap<>();
    private final Map<ServiceMethod, String> names = new ConcurrentHashMap<>();
    private final Map<Key, Optional<String>> operations = new ConcurrentHashMap<>();
    private final Map<Key, Boolean> guarded = new ConcurrentHashMap<>();
    private final AnnotationAudit audit;

    MethodIndex(AnnotationAudit audit) {
        this.audit = audit;
    }

    ServiceClass classOf(Class<?> type) {
        return classes.computeIfAbsent(type, ServiceClass::new);
    }

    void put(ServiceMethod method, String operation) {
        names.put(method, operation);
    }

    /** The class that a sub-resource locator declares that it leads to, if this method is one. */
    Optional<Class<?>> locatedBy(ServiceMethod method) {
        if (!method.annotations().has(Path.class)
                || ServiceMethod.httpMethod(method.annotations()).isPresent()) {
            return Optional.empty();
        }
        ResolvedType returned = method.returnType();
        Class<?> located = returned.raw() == Class.class ? returned.argument(0).raw() : returned.raw();
        boolean isResource = located == Object.class
                || (!TypeHierarchy.isOfThePlatform(located)
                        && classOf(located).methods().stream().anyMatch(ServiceMethod::isOfJaxRs));
        return isResource ? Optional.of(located) : Optional.empty();
    }

    public Optional<String> operationOf(Class<?> owner, Method method) {
        return operations.computeIfAbsent(
                new Key(owner, method), key -> classOf(owner).find(method).map(names::get));
    }

    /** Whether a method has an access rule of its own, or a guard that nothing here runs. */
    public boolean isGuarded(Class<?> owner, Method method) {
        return guarded.computeIfAbsent(
                new Key(owner, method),
                key -> classOf(owner)
                        .find(method)
                        .map(found -> isGuarded(classOf(owner), found))
                        .orElse(true));
    }

    private boolean isGuarded(ServiceClass owner, ServiceMethod method) {
        try {
            MethodAudit.of(owner, method, false, audit);
        } catch (UnpublishableException unenforced) {
            return true;
        }
        AccessReader access = new AccessReader(owner, method);
        return access.isDenied()
                || access.annotated().filter(AccessRule::signedIn).isPresent();
    }
}
