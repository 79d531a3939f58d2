package dev.triptych.classes.instances;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.api.Caller;
import dev.triptych.catalog.AccessRule;
import dev.triptych.classes.reflect.JavaxTwins;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.security.Principal;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for {@code WebServiceContext}, {@code SecurityContext} and the like. On the generated protocols they tell
 * who is calling, and nothing else; at the original path they are the library's own.
 */
public final class RequestContexts {
    private static final Set<String> KNOW_THE_CALLER =
            Set.of("jakarta.xml.ws.WebServiceContext", "jakarta.ws.rs.core.SecurityContext");
    private static final ThreadLocal<Caller> CALLER = new ThreadLocal<>();

    private RequestContexts() {}

    private record CallerPrincipal(String name) implements Principal {
        @Override
        public String getName() {
            return name;
        }
    }

    public static boolean knowsTheCaller(Class<?> type) {
        return KNOW_THE_CALLER.contains(JavaxTwins.jakartaName(type.getName()));
    }

    /** A context for one call. */
    public static Object of(Class<?> type, Caller caller) {
        return proxy(type, () -> caller, null);
    }

    /** A context for whichever call its thread is serving. */
    static Object shared(Class<?> type, @Nullable Function<Class<?>, Object> original) {
        return proxy(type, CALLER::get, original);
    }

    static <T extends @Nullable Object> T during(Caller caller, Supplier<T> call) {
        CALLER.set(caller);
        try {
            return call.get();
        } finally {
            CALLER.remove();
        }
    }

    private static Object proxy(
            Class<?> type, Supplier<@Nullable Caller> callers, @Nullable Function<Class<?>, Object> original) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
            if (method.getDeclaringClass() == Object.class) {
                return ofObject(type, proxy, method, arguments);
            }
            Caller caller = callers.get();
            if (caller != null || original == null) {
                return answer(type, caller, method, arguments);
            }
            try {
                return method.invoke(original.apply(type), arguments);
            } catch (InvocationTargetException thrown) {
                throw requireNonNullElse(thrown.getCause(), thrown);
            }
        });
    }

    private static Object ofObject(Class<?> type, Object proxy, Method method, Object[] arguments) {
        return switch (method.getName()) {
            case "hashCode" -> System.identityHashCode(proxy);
            case "equals" -> proxy == arguments[0];
            default -> type.getSimpleName();
        };
    }

    /** Anything else fails, since an empty answer, such as "no such header", might pass a check that it should not. */
    private static @Nullable Object answer(Class<?> type, @Nullable Caller caller, Method method, Object[] arguments) {
        if (caller == null || !knowsTheCaller(type)) {
            throw unanswerable(type, method);
        }
        return switch (method.getName()) {
            case "getUserPrincipal" -> caller.signedIn() ? new CallerPrincipal(caller.name()) : null;
            case "isUserInRole" ->
                arguments[0] instanceof String role
                        && AccessRule.anyOf(Set.of(role)).admits(caller);
            // A call does not know how it travelled, so these two promise nothing.
            case "isSecure" -> false;
            case "getAuthenticationScheme" -> null;
            default -> throw unanswerable(type, method);
        };
    }

    private static IllegalStateException unanswerable(Class<?> type, Method method) {
        return new IllegalStateException(
                type.getSimpleName() + "." + method.getName() + " works only in a call at the service's original path");
    }
}
