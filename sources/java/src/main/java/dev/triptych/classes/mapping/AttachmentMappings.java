package dev.triptych.classes.mapping;

import static java.util.Objects.requireNonNull;

import dev.triptych.classes.reflect.JavaxTwins;
import dev.triptych.classes.reflect.MethodInvoker;
import dev.triptych.classes.reflect.TypeHierarchy;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Publishes a {@code DataHandler} or a {@code DataSource} as bytes. Either may be a {@code javax} one. */
final class AttachmentMappings {
    private static final String HANDLER = "jakarta.activation.DataHandler";
    private static final String SOURCE = "jakarta.activation.DataSource";

    private AttachmentMappings() {}

    static Optional<TypeMapping> of(Class<?> java) {
        boolean isHandler = JavaxTwins.is(java, HANDLER);
        if (!isHandler && !JavaxTwins.is(java, SOURCE)) {
            return Optional.empty();
        }
        Class<?> api = JavaxTwins.supertype(java, isHandler ? HANDLER : SOURCE).orElseThrow();
        MethodHandle open = MethodInvoker.method(api, "getInputStream");
        UnaryOperator<@Nullable Object> in = isHandler ? handlerMaker(api) : bytes -> source(api, bytes);
        return Optional.of(new ConvertedMapping(
                java,
                requireNonNull(ScalarMapping.of(byte[].class)),
                api == java ? in : null,
                attachment ->
                        PlatformScalars.drain((InputStream) requireNonNull(MethodInvoker.call(open, attachment)))));
    }

    private static UnaryOperator<@Nullable Object> handlerMaker(Class<?> handler) {
        Class<?> source = TypeHierarchy.find(handler.getPackageName() + ".DataSource", handler.getClassLoader())
                .orElseThrow();
        MethodHandle constructor = MethodInvoker.constructor(handler, source).orElseThrow();
        return bytes -> MethodInvoker.call(constructor, source(source, bytes));
    }

    private static Object source(Class<?> api, @Nullable Object bytes) {
        return Proxy.newProxyInstance(
                api.getClassLoader(), new Class<?>[] {api}, (proxy, method, arguments) -> switch (method.getName()) {
                    case "getInputStream" -> new ByteArrayInputStream((byte[]) requireNonNull(bytes));
                    case "getContentType" -> "application/octet-stream";
                    case "getName", "toString" -> "bytes";
                    case "hashCode" -> System.identityHashCode(proxy);
                    case "equals" -> proxy == arguments[0];
                    default -> throw new IOException("A caller's bytes cannot be written to");
                });
    }
}
