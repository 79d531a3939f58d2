package dev.triptych.call;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.api.Store;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.PublishedOperation;
import dev.triptych.catalog.Service;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Takes one call of a request that has been let in through access, binding and its backend, to the handler. */
final class CallRunner {
    private final RequestLimits limits;
    private final RateLimiter rateLimiter;
    private final BackendLimiter backends;

    /** Orders the conditional writes to each service that has no store to do it. */
    private final Map<Service.Identity, Object> conditionalWrites = new ConcurrentHashMap<>();

    CallRunner(RequestLimits limits, RateLimiter rateLimiter, BackendLimiter backends) {
        this.limits = limits;
        this.rateLimiter = rateLimiter;
        this.backends = backends;
    }

    @Nullable
    Object run(CallContext context, Call call, RequestLimits within) {
        rateLimiter.admitTo(context, call.callee().service());
        @Nullable Object[] arguments = authorizedArguments(context, call, within);
        RepeatGuard repeats = context.repeatGuard();
        if (repeats != null) {
            repeats.beforeCall(call.callee());
        }
        return backends.<@Nullable Object>run(context, call.callee().operation().backend(), () -> {
            if (repeats != null) {
                repeats.running();
            }
            return isolated(context, call, arguments);
        });
    }

    /** Does all but run the call, which the service's own library does during the stay that is returned. */
    BackendLimiter.Stay enter(CallContext context, PublishedOperation callee) {
        rateLimiter.admitTo(context, callee.service());
        AccessGuard.authorize(context, callee);
        RepeatGuard repeats = context.repeatGuard();
        if (repeats != null) {
            repeats.beforeCall(callee);
        }
        BackendLimiter.Stay stay = backends.enter(context, callee.operation().backend());
        if (repeats != null) {
            repeats.running();
        }
        return stay;
    }

    private static @Nullable Object[] authorizedArguments(CallContext context, Call call, RequestLimits within) {
        Operation operation = call.callee().operation();
        if (!operation.isOn(call.protocol())) {
            throw ServiceException.notFound(call.callee().publicName() + " is not served over "
                    + call.protocol().label());
        }
        AccessGuard.authorize(context, call.callee());
        @Nullable
        Object[] arguments = ArgumentBinder.bind(operation, call.arguments().get(), within);
        AccessGuard.authorizeSelf(context.caller(), call.callee(), arguments);
        return arguments;
    }

    private @Nullable Object isolated(CallContext context, Call call, @Nullable Object[] arguments) {
        Operation operation = call.callee().operation();
        Store store = operation.store();
        if (operation.isWrite() && store != null) {
            return store.transaction(() -> invoke(context, call, arguments));
        }
        if (call.precondition() != null) {
            Object lock =
                    conditionalWrites.computeIfAbsent(call.callee().service().identity(), key -> new Object());
            synchronized (lock) {
                return invoke(context, call, arguments);
            }
        }
        return invoke(context, call, arguments);
    }

    private @Nullable Object invoke(CallContext context, Call call, @Nullable Object[] arguments) {
        Call.Precondition precondition = call.precondition();
        if (precondition != null && !precondition.holds().test(readIfPresent(context, precondition.read()))) {
            throw new ServiceException(
                    ErrorCode.PRECONDITION_FAILED,
                    "The resource is not as the request expects; read it again, then retry");
        }
        context.setProtocol(call.protocol());
        return call.callee().operation().handler().invoke(context, arguments);
    }

    private @Nullable Object readIfPresent(CallContext context, Call read) {
        try {
            return invoke(context, read, authorizedArguments(context, read, limits));
        } catch (ServiceException failure) {
            if (failure.code() == ErrorCode.NOT_FOUND) {
                return null;
            }
            throw failure;
        }
    }
}
