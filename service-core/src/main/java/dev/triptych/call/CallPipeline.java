package dev.triptych.call;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.api.Store;
import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.PublishedOperation;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs calls. Whatever goes wrong comes out as a {@link ServiceException} that is fit to show the caller. */
public final class CallPipeline {
    private final RequestLimits limits;
    private final AccessGuard guard;
    private final RateLimiter rateLimiter;
    private final CallObserver observer;

    /** Orders conditional writes to services that have no store to do it. */
    private final Object conditionalWrites = new Object();

    public CallPipeline(RequestLimits limits, Authenticator authenticator, CallObserver observer) {
        this.limits = limits;
        this.guard = new AccessGuard(authenticator);
        this.rateLimiter = new RateLimiter(limits.ratePerMinute());
        this.observer = observer;
    }

    public RequestLimits limits() {
        return limits;
    }

    /**
     * Runs a request's only call.
     *
     * @return the result; null only if the operation has none
     */
    public @Nullable Object call(CallContext context, Call call) {
        Operation operation = call.callee().operation();
        if (!operation.traits().contains(Operation.Trait.NON_BLOCKING) || call.precondition() != null) {
            context.aboutToBlock();
        }
        return observed(context, call, () -> {
            admit(context, 1, operation.access().signedIn());
            return run(context, call, limits);
        });
    }

    /**
     * Lets in a call at an original path, where the service's own library decodes and runs it. It is identified, counted
     * and authorized like any other. If it is refused, that has been reported; if not, the endpoint must finish it.
     */
    public AdmittedCall admitOriginal(CallContext context, PublishedOperation callee, Protocol protocol) {
        context.aboutToBlock();
        Call call = new Call(callee, protocol, Input.Members.NONE);
        long start = System.nanoTime();
        try {
            admit(context, 1, callee.operation().access().signedIn());
            AccessGuard.authorize(context, callee);
        } catch (RuntimeException refused) {
            ServiceException failure = context.publicFailure(refused);
            report(context, call, failure.code(), start);
            throw failure;
        }
        return failure -> report(context, call, failure, start);
    }

    /**
     * Lets in a request that makes several calls, each of which succeeds or fails alone.
     *
     * @throws RequestRefusedException for wrong credentials, or if that many calls pass a limit
     */
    public CallBatch batch(CallContext context, int size) {
        context.aboutToBlock();
        requireBatchSize(size);
        admit(context, Math.max(1, size), false);
        return new CallBatch(this, context, size);
    }

    void admitMore(CallContext context, int calls, int inAll) {
        requireBatchSize(inAll);
        rateLimiter.admit(context, calls);
    }

    /** Refuses a batch that is too long, before an endpoint spends any work on its calls. */
    public void requireBatchSize(int size) {
        if (size > limits.batch()) {
            throw RequestRefusedException.tooLarge("A batch of " + size, limits.batch(), "calls", "batch");
        }
    }

    /**
     * Lets in a request whose writes commit together if the work returns, and not at all if it throws.
     *
     * @param planned the operation of each call that the work will make
     * @throws ServiceException before anything runs, if the writes could not all be rolled back
     */
    public <T extends @Nullable Object> T atomically(
            CallContext context, List<PublishedOperation> planned, Function<CallBatch, T> work) {
        CallBatch batch = batch(context, planned.size());
        Store store = soleStore(planned);
        CallContext.Cookie before = context.cookie();
        try {
            return store == null ? work.apply(batch) : store.transaction(() -> work.apply(batch));
        } catch (RuntimeException failure) {
            context.setCookie(before);
            throw context.publicFailure(failure);
        }
    }

    /**
     * Lets in a request for something that is not an operation, such as a contract or the metrics.
     *
     * @param subject what a refusal calls it
     */
    public void require(CallContext context, AccessRule access, String subject) {
        admit(context, 1, access.signedIn());
        AccessGuard.authorize(context.caller(), access, subject);
    }

    private void admit(CallContext context, int calls, boolean needsCaller) {
        try {
            guard.identify(context, needsCaller);
            rateLimiter.admit(context, calls);
        } catch (RequestRefusedException refusal) {
            throw context.publicFailure(refusal);
        }
    }

    private static @Nullable Store soleStore(List<PublishedOperation> planned) {
        PublishedOperation first = null;
        for (PublishedOperation callee : planned) {
            if (!callee.operation().isWrite()) {
                continue;
            }
            Store store = callee.operation().store();
            if (store == null) {
                throw new ServiceException(
                        ErrorCode.INVALID,
                        callee.publicName()
                                + " cannot be rolled back, so it cannot be part of an atomic request; nothing was run");
            }
            if (first == null) {
                first = callee;
            } else if (!store.equals(first.operation().store())) {
                throw new ServiceException(
                        ErrorCode.INVALID,
                        first.publicName() + " and " + callee.publicName()
                                + " write to different databases, so they cannot commit together; nothing was run");
            }
        }
        return first == null ? null : first.operation().store();
    }

    /** Runs one call of a batch, first finding the caller again if that may have changed. */
    @Nullable
    Object callInBatch(CallContext context, Call call, boolean identifyAgain, RequestLimits within) {
        return observed(context, call, () -> {
            if (identifyAgain) {
                guard.identify(context, true);
            }
            return run(context, call, within);
        });
    }

    private @Nullable Object observed(CallContext context, Call call, Supplier<@Nullable Object> work) {
        long start = System.nanoTime();
        Object result;
        try {
            result = work.get();
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
            ServiceException failure = context.publicFailure(thrown);
            report(context, call, failure.code(), start);
            throw failure;
        }
        report(context, call, null, start);
        return result;
    }

    private void report(CallContext context, Call call, @Nullable ErrorCode failure, long start) {
        context.markObserved();
        observer.finished(context, call, failure, System.nanoTime() - start);
    }

    private @Nullable Object run(CallContext context, Call call, RequestLimits within) {
        Operation operation = call.callee().operation();
        if (!operation.isOn(call.protocol())) {
            throw ServiceException.notFound(call.callee().publicName() + " is not served over "
                    + call.protocol().label());
        }
        AccessGuard.authorize(context, call.callee());
        @Nullable
        Object[] arguments = ArgumentBinder.bind(operation, call.arguments().get(), within);
        AccessGuard.authorizeSelf(context.caller(), call.callee(), arguments);

        Store store = operation.store();
        if (operation.isWrite() && store != null) {
            return store.transaction(() -> invoke(context, call, arguments));
        }
        if (call.precondition() != null) {
            synchronized (conditionalWrites) {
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
        return call.callee().operation().handler().invoke(context, arguments);
    }

    private @Nullable Object readIfPresent(CallContext context, Call read) {
        try {
            return run(context, read, limits);
        } catch (ServiceException failure) {
            if (failure.code() == ErrorCode.NOT_FOUND) {
                return null;
            }
            throw failure;
        }
    }
}
