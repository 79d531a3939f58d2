package dev.triptych.original.servlet;

import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;

/** Implements a wide interface of which only a part makes sense here. The rest fails with a clear message. */
final class PartialImplementation {
    private PartialImplementation() {}

    /** @param part has public methods with the signatures of those that work */
    static <T> T of(Class<T> type, Object part) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    try {
                        return counterpart(type, method, part).invoke(part, arguments);
                    } catch (InvocationTargetException failure) {
                        throw requireNonNullElse(failure.getCause(), failure);
                    }
                }));
    }

    private static Method counterpart(Class<?> type, Method method, Object part) {
        try {
            return part.getClass().getMethod(method.getName(), method.getParameterTypes());
        } catch (NoSuchMethodException missing) {
            throw new UnsupportedOperationException(
                    type.getSimpleName() + "." + method.getName() + " needs a servlet container, and Triptych is none");
        }
    }
}
