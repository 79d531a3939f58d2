package dev.triptych.classes.operations;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.AnyType;
import dev.triptych.catalog.Type;
import dev.triptych.classes.mapping.TypeMapping;
import dev.triptych.classes.reflect.JavaxTwins;
import dev.triptych.classes.reflect.MethodInvoker;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A JAX-RS {@code Response}. Its entity is the result, as any value, and a status of failure is the matching error. */
final class ResponseMapping implements TypeMapping {
    private static final String RESPONSE = "jakarta.ws.rs.core.Response";
    private static final String STREAMING_OUTPUT = "jakarta.ws.rs.core.StreamingOutput";

    private final TypeMapping any;
    private final MethodHandle getStatus;
    private final MethodHandle getEntity;
    private final MethodHandle getLocation;

    ResponseMapping(Class<?> java, TypeMapping any) {
        Class<?> api = JavaxTwins.supertype(java, RESPONSE).orElseThrow();
        this.any = any;
        this.getStatus = MethodInvoker.method(api, "getStatus");
        this.getEntity = MethodInvoker.method(api, "getEntity");
        this.getLocation = MethodInvoker.method(api, "getLocation");
    }

    static boolean handles(Class<?> java) {
        return JavaxTwins.is(java, RESPONSE);
    }

    /** The status of a {@code WebApplicationException}, if this is one. */
    static OptionalInt statusOf(Throwable failure) {
        Optional<Class<?>> api = JavaxTwins.supertype(failure.getClass(), "jakarta.ws.rs.WebApplicationException");
        if (api.isEmpty()) {
            return OptionalInt.empty();
        }
        Object response = requireNonNull(MethodInvoker.call(MethodInvoker.method(api.get(), "getResponse"), failure));
        Class<?> responseApi =
                JavaxTwins.supertype(response.getClass(), RESPONSE).orElseThrow();
        return OptionalInt.of(
                (Integer) requireNonNull(MethodInvoker.call(MethodInvoker.method(responseApi, "getStatus"), response)));
    }

    /** {@code rejected} is for declared faults and {@code bad_gateway} for upstreams, so no status stands for them. */
    static ErrorCode codeOf(int status) {
        return Arrays.stream(ErrorCode.values())
                .filter(code -> code.status() == status && code != ErrorCode.REJECTED && code != ErrorCode.BAD_GATEWAY)
                .findFirst()
                .orElse(status / 100 == 4 ? ErrorCode.INVALID : ErrorCode.INTERNAL);
    }

    @Override
    public Type type() {
        return AnyType.ANY;
    }

    @Override
    public Object toJava(Object value) {
        throw new IllegalStateException("A response is only ever a result");
    }

    @Override
    public @Nullable Object toValue(Object response, int depth) {
        int status = (Integer) requireNonNull(MethodInvoker.call(getStatus, response));
        Object entity = MethodInvoker.call(getEntity, response);
        if (status >= 400) {
            throw failure(status, entity);
        }
        if (entity != null) {
            return any.toValue(content(entity), depth);
        }
        Object location = MethodInvoker.call(getLocation, response);
        return location == null ? null : Map.of("location", location.toString());
    }

    /** A server error's message is not for callers. */
    private static RuntimeException failure(int status, @Nullable Object entity) {
        String message =
                entity instanceof String text && !text.isBlank() ? text : "The service answered with status " + status;
        ErrorCode code = codeOf(status);
        return code == ErrorCode.INTERNAL ? new IllegalStateException(message) : new ServiceException(code, message);
    }

    private static Object content(Object entity) {
        Optional<Class<?>> streaming = JavaxTwins.supertype(entity.getClass(), STREAMING_OUTPUT);
        if (streaming.isPresent()) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            MethodInvoker.call(MethodInvoker.method(streaming.get(), "write", OutputStream.class), entity, bytes);
            return bytes.toByteArray();
        }
        try {
            return entity instanceof File file ? Files.readAllBytes(file.toPath()) : entity;
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
