package dev.triptych.classes.reflect;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls a service's own code through method handles that are made once. */
public final class MethodInvoker {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    private MethodInvoker() {}

    private interface HandleMaker {
        MethodHandle make() throws IllegalAccessException;
    }

    /** A handle that takes its arguments as one array; a method's receiver comes first. */
    public static MethodHandle spread(Executable member) {
        if (member instanceof Method method) {
            return spread(member, () -> LOOKUP.unreflect(method));
        }
        return spread(member, () -> LOOKUP.unreflectConstructor((Constructor<?>) member));
    }

    public static MethodHandle reader(Field field) {
        return spread(field, () -> LOOKUP.unreflectGetter(field));
    }

    public static MethodHandle writer(Field field) {
        return spread(field, () -> LOOKUP.unreflectSetter(field));
    }

    private static MethodHandle spread(AccessibleObject member, HandleMaker maker) {
        try {
            member.setAccessible(true);
            MethodHandle handle = maker.make().asFixedArity();
            return handle.asType(handle.type().generic())
                    .asSpreader(Object[].class, handle.type().parameterCount());
        } catch (IllegalAccessException | InaccessibleObjectException closed) {
            throw new UnpublishableException(member + " is not accessible. Make it public, or open its package.");
        }
    }

    /** A public method that the class is known to have, for a type that may be a {@code javax} one. */
    public static MethodHandle method(Class<?> owner, String name, Class<?>... parameters) {
        try {
            return spread(owner.getMethod(name, parameters));
        } catch (NoSuchMethodException absent) {
            throw new UnpublishableException(owner.getName() + " has no method " + name + ". Check its jar.");
        }
    }

    /** The constructor with these parameters, be it public or not. */
    public static Optional<MethodHandle> constructor(Class<?> type, Class<?>... parameters) {
        try {
            return Modifier.isAbstract(type.getModifiers())
                    ? Optional.empty()
                    : Optional.of(spread(type.getDeclaredConstructor(parameters)));
        } catch (NoSuchMethodException absent) {
            return Optional.empty();
        }
    }

    /** Makes a helper that an annotation names, such as an adapter. */
    public static Object newHelper(Class<?> type) {
        MethodHandle constructor = constructor(type)
                .orElseThrow(() -> new UnpublishableException(
                        type.getName() + " cannot be made. Give it a no-argument constructor."));
        return requireNonNull(call(constructor));
    }

    /** Libraries in a service's jar find their drivers, providers and resources through the thread's class loader. */
    public static <T extends @Nullable Object> T inLoader(@Nullable ClassLoader loader, Supplier<T> work) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            return work.get();
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    /** A checked exception comes out as the cause of an {@link UndeclaredThrowableException}. */
    public static @Nullable Object call(MethodHandle spread, @Nullable Object... arguments) {
        try {
            return (Object) spread.invokeExact(arguments);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable checked) {
            throw new UndeclaredThrowableException(checked);
        }
    }

    /** What the service's code threw, given what {@link #call} did. */
    public static Throwable thrownBy(RuntimeException failure) {
        return failure instanceof UndeclaredThrowableException && failure.getCause() != null
                ? failure.getCause()
                : failure;
    }
}
