package dev.triptych.classes;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import jakarta.ws.rs.WebApplicationException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls a service's own code through method handles that are made once. */
final class MethodInvoker {
    private MethodInvoker() {}

    /** A handle that takes its arguments as one array; a method's receiver comes first. */
    static MethodHandle spread(AccessibleObject member) {
        try {
            member.setAccessible(true);
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            MethodHandle handle = member instanceof Method method
                    ? lookup.unreflect(method)
                    : lookup.unreflectConstructor((Constructor<?>) member);
            return spread(handle.asFixedArity());
        } catch (IllegalAccessException | InaccessibleObjectException closed) {
            throw new UnpublishableException(member + " is not accessible. Make it public, or open its package.");
        }
    }

    static MethodHandle spread(MethodHandle handle) {
        return handle.asType(handle.type().generic())
                .asSpreader(Object[].class, handle.type().parameterCount());
    }

    /** JAX-RS code says "not found" and the like with these. A server error's message is not for callers. */
    private static RuntimeException translated(WebApplicationException failure) {
        int status = failure.getResponse().getStatus();
        ErrorCode code = Arrays.stream(ErrorCode.values())
                .filter(each -> each.status() == status)
                .findFirst()
                .orElse(status / 100 == 4 ? ErrorCode.INVALID : ErrorCode.INTERNAL);
        return code == ErrorCode.INTERNAL
                ? failure
                : new ServiceException(code, requireNonNullElse(failure.getMessage(), code.wireName()));
    }

    /** Libraries in a service's jar find their drivers, providers and resources through the thread's class loader. */
    static <T extends @Nullable Object> T inLoader(@Nullable ClassLoader loader, Supplier<T> work) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            return work.get();
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    static @Nullable Object call(MethodHandle spread, @Nullable Object... arguments) {
        try {
            return (Object) spread.invokeExact(arguments);
        } catch (WebApplicationException ofJaxRs) {
            throw translated(ofJaxRs);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable checked) {
            throw new UndeclaredThrowableException(checked);
        }
    }
}
