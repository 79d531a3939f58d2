package dev.triptych.classes;

import dev.triptych.source.OriginalService;
import jakarta.ws.rs.core.Application;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A service's classes, for the library that they were written for to serve at the original path. */
public interface OriginalClasses extends OriginalService {

    /**
     * One JAX-WS, JAX-RS or jsonrpc4j class.
     *
     * @param type the class that has the annotations, which is not the instance's own if that is a proxy
     * @param instance already started by its {@code @PostConstruct}; null if each request gets a new one
     */
    record Target(Class<?> type, @Nullable Object instance) {}

    List<Target> targets();

    /** The JAX-RS application that {@code class} names, if it names one. */
    @Nullable
    Application application();

    /** What the application lists besides its resources: each is a {@code Class}, or an object that it made. */
    List<Object> providers();

    ClassLoader loader();

    /**
     * The name of the operation that holds the access rule of a method. A call must be refused if the catalog has no
     * operation of that name, since it was excluded.
     *
     * @param owner a target's type, or the class of a sub-resource
     * @param method as the class, a superclass or an interface declares it
     * @return nothing if the method is not to be served, or belongs to a sub-resource that no locator declares
     */
    Optional<String> operationOf(Class<?> owner, Method method);

    /** Whether a method of an undeclared sub-resource asks for more than its locator's rule, and must be refused. */
    boolean isGuarded(Class<?> owner, Method method);

    /**
     * Fills the instances' {@code @Context} and {@code @Resource} members again, after the library has done so, with
     * objects that also answer on the generated protocols.
     *
     * @param original gives the library's own object of a type, such as {@code UriInfo}, for the thread's request
     */
    void injectContexts(Function<Class<?>, Object> original);
}
