package dev.triptych.classes;

import dev.triptych.classes.instances.ApplicationContents;
import dev.triptych.classes.instances.ServiceObject;
import dev.triptych.classes.operations.MethodIndex;
import jakarta.ws.rs.core.Application;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A loaded service's classes, as the original endpoint sees them. */
record ServedClasses(
        List<ServiceObject> objects, @Nullable ApplicationContents contents, ClassLoader loader, MethodIndex index)
        implements OriginalClasses {

    @Override
    public List<Target> targets() {
        return objects.stream()
                .map(object -> new Target(object.type(), object.shared()))
                .toList();
    }

    @Override
    public @Nullable Application application() {
        return contents == null ? null : contents.application();
    }

    @Override
    public List<Object> providers() {
        return contents == null ? List.of() : contents.providers();
    }

    @Override
    public Optional<String> operationOf(Class<?> owner, Method method) {
        return index.operationOf(owner, method);
    }

    @Override
    public boolean isGuarded(Class<?> owner, Method method) {
        return index.isGuarded(owner, method);
    }

    @Override
    public void injectContexts(Function<Class<?>, Object> original) {
        objects.forEach(object -> object.injectContexts(original));
    }
}
