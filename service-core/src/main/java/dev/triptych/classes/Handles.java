package dev.triptych.classes;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.lang.reflect.UndeclaredThrowableException;
import org.jspecify.annotations.Nullable;

/** Calls a service's own code through method handles that are made once. */
final class Handles {
    private Handles() {}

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
            throw new Unpublishable(member + " is not accessible. Make it public, or open its package.");
        }
    }

    static MethodHandle spread(MethodHandle handle) {
        return handle.asType(handle.type().generic())
                .asSpreader(Object[].class, handle.type().parameterCount());
    }

    static @Nullable Object call(MethodHandle spread, @Nullable Object... arguments) {
        try {
            return (Object) spread.invokeExact(arguments);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable checked) {
            throw new UndeclaredThrowableException(checked);
        }
    }
}
