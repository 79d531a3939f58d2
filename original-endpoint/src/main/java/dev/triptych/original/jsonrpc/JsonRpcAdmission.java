package dev.triptych.original.jsonrpc;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.googlecode.jsonrpc4j.AnnotationsErrorResolver;
import com.googlecode.jsonrpc4j.DefaultErrorResolver;
import com.googlecode.jsonrpc4j.ErrorResolver;
import com.googlecode.jsonrpc4j.InvocationListener;
import com.googlecode.jsonrpc4j.JsonRpcInterceptor;
import com.googlecode.jsonrpc4j.JsonRpcServer;
import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.call.RequestRefusedException;
import dev.triptych.http.Reply;
import dev.triptych.original.admission.OriginalCall;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Admits each call that jsonrpc4j is about to make, alone or in a batch, and reports how it ended. */
final class JsonRpcAdmission implements JsonRpcInterceptor, InvocationListener, ErrorResolver {
    private static final Logger LOG = LoggerFactory.getLogger(JsonRpcAdmission.class);

    /** jsonrpc4j passes its hooks nothing of the request. */
    private static final ThreadLocal<Progress> CURRENT = new ThreadLocal<>();

    private final Class<?> type;

    private static final class Progress {
        final OriginalCall call;
        boolean isBatch;
        boolean reachedMethod;

        @Nullable
        ServiceException requestRefusal;

        @Nullable
        ServiceException callRefusal;

        ErrorCode failure = ErrorCode.INVALID;

        Progress(OriginalCall call) {
            this.call = call;
        }
    }

    JsonRpcAdmission(Class<?> type) {
        this.type = type;
    }

    void install(JsonRpcServer server) {
        server.setInterceptorList(List.of(this));
        server.setInvocationListener(this);
        server.setErrorResolver(this);
        server.setShouldLogInvocationErrors(false);
    }

    /** Has jsonrpc4j answer one request on this thread. */
    Reply during(OriginalCall call, Supplier<Reply> dispatch) {
        Progress progress = new Progress(call);
        CURRENT.set(progress);
        Reply reply;
        try {
            reply = dispatch.get();
        } finally {
            CURRENT.remove();
        }
        if (progress.requestRefusal != null) {
            throw progress.requestRefusal;
        }
        if (!progress.reachedMethod) {
            call.screen();
        }
        if (!progress.isBatch && progress.callRefusal instanceof RequestRefusedException refusal) {
            return new Reply(refusal.code().status(), reply.contentType(), reply.body());
        }
        return reply;
    }

    /** Notes a refusal that jsonrpc4j would log and drop, and returns a result code for it. */
    int refuseRequest(ServiceException refusal) {
        progress().requestRefusal = refusal;
        return JsonError.INVALID_REQUEST.code;
    }

    /** The number that the generated JSON-RPC gives the same failure. */
    static int codeOf(ServiceException failure) {
        return switch (failure.code()) {
            case INVALID -> JsonError.INVALID_REQUEST.code;
            case INTERNAL -> JsonError.INTERNAL_ERROR.code;
            default -> failure.code().status();
        };
    }

    @Override
    public void preHandleJson(JsonNode request) {
        if (request.isArray()) {
            Progress progress = progress();
            progress.isBatch = true;
            progress.call.pipeline().requireBatchSize(callsIn(request));
            progress.call.screen();
        }
    }

    /** jsonrpc4j also runs a batch inside a batch. */
    private static int callsIn(JsonNode request) {
        int calls = request.isArray() ? 0 : 1;
        for (int i = 0; request.isArray() && i < request.size(); i++) {
            calls += callsIn(request.get(i));
        }
        return calls;
    }

    @Override
    public void willInvoke(Method method, List<JsonNode> arguments) {
        Progress progress = progress();
        progress.reachedMethod = true;
        progress.callRefusal = null;
        progress.failure = ErrorCode.INVALID;
        progress.call.nextInBatch();
    }

    @Override
    public void preHandle(Object target, Method method, List<JsonNode> arguments) {
        Progress progress = progress();
        try {
            progress.call.admit(type, method);
        } catch (ServiceException refusal) {
            progress.callRefusal = refusal;
            throw refusal;
        }
    }

    @Override
    public void postHandle(Object target, Method method, List<JsonNode> arguments, JsonNode result) {
        progress().call.finish((ErrorCode) null);
    }

    @Override
    public JsonError resolveError(Throwable thrown, Method method, List<JsonNode> arguments) {
        Progress progress = progress();
        ServiceException refusal = progress.callRefusal;
        if (refusal != null) {
            return refusal.code() == ErrorCode.NOT_FOUND
                    ? JsonError.METHOD_NOT_FOUND
                    : new JsonError(codeOf(refusal), refusal.getMessage(), null);
        }
        JsonError declared = AnnotationsErrorResolver.INSTANCE.resolveError(thrown, method, arguments);
        if (declared != null) {
            progress.failure = ErrorCode.REJECTED;
            return declared;
        }
        if (thrown instanceof ServiceException meant) {
            progress.failure = meant.code();
        } else {
            progress.failure = ErrorCode.INTERNAL;
            LOG.error("Request {} failed", progress.call.context().requestId(), thrown);
        }
        return DefaultErrorResolver.INSTANCE.resolveError(thrown, method, arguments);
    }

    /** A call that succeeded has been finished by now, so this counts only the others. */
    @Override
    public void didInvoke(Method method, List<JsonNode> arguments, Object result, Throwable thrown, long millis) {
        Progress progress = progress();
        progress.call.finish(progress.failure);
    }

    @Override
    public void postHandleJson(JsonNode reply) {
        // The reply stays as jsonrpc4j made it.
    }

    private static Progress progress() {
        return requireNonNull(CURRENT.get());
    }
}
