package dev.triptych.call;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import org.jspecify.annotations.Nullable;

/** The first step of every request: finds out who is calling, and counts their calls. */
final class CallAdmission {
    private final Authenticator authenticator;
    private final RateLimiter rateLimiter;
    private final BackendLimiter backends;

    CallAdmission(Authenticator authenticator, RateLimiter rateLimiter, BackendLimiter backends) {
        this.authenticator = authenticator;
        this.rateLimiter = rateLimiter;
        this.backends = backends;
    }

    /** @param needsCaller false if the request can be served to a stranger, as it then is while accounts are unreachable */
    void admit(CallContext context, int calls, boolean needsCaller) {
        try {
            CallContext.Screening screening = context.screening();
            ServiceException failure = screening == null ? identify(context) : screening.failure();
            if (failure == null || isTolerable(context, failure, needsCaller)) {
                count(context, calls);
                return;
            }
            if (failure.code() == ErrorCode.UNAUTHENTICATED) {
                count(context, 1);
            }
            throw failure;
        } catch (RequestRefusedException refusal) {
            throw context.publicFailure(refusal);
        }
    }

    /** See {@link CallPipeline#screen}. */
    void screen(CallContext context) {
        if (context.screening() == null) {
            context.setScreening(new CallContext.Screening(identify(context)));
        }
        if (context.quota() == null) {
            try {
                rateLimiter.admit(context, 1);
            } catch (RequestRefusedException refusal) {
                throw context.publicFailure(refusal);
            }
            context.setPrepaid(true);
        }
    }

    /** Finds the caller afresh, for a call that needs one. */
    void identifyAgain(CallContext context) {
        ServiceException failure = identify(context);
        if (failure != null) {
            throw failure;
        }
    }

    private static boolean isTolerable(CallContext context, ServiceException failure, boolean needsCaller) {
        if (needsCaller) {
            return false;
        }
        if (failure.code() == ErrorCode.UNAVAILABLE) {
            // A stranger's Idempotency-Key is ignored, so serving this caller as one could run their write twice.
            return context.repeatGuard() == null;
        }
        return context.screening() != null;
    }

    private void count(CallContext context, int calls) {
        int unpaid = context.isPrepaid() ? calls - 1 : calls;
        context.setPrepaid(false);
        if (unpaid > 0) {
            rateLimiter.admit(context, unpaid);
        }
    }

    /** Notes the caller in the context, or returns why the credentials prove nobody. */
    private @Nullable ServiceException identify(CallContext context) {
        Credentials credentials = context.credentials();
        if (credentials == null) {
            return null;
        }
        context.aboutToBlock();
        Authentication checked = context.takeChecked();
        context.setAuthentication(checked);
        if (checked != null) {
            return null;
        }
        try {
            Authentication proven = backends.<@Nullable Authentication>run(
                    context,
                    authenticator.backend(credentials),
                    () -> authenticator.authenticate(credentials, context.address()));
            context.setAuthentication(proven);
            if (proven != null || credentials.isAmbient()) {
                return null;
            }
            return new RequestRefusedException(ErrorCode.UNAUTHENTICATED, "The credentials are wrong or have expired");
        } catch (ServiceException failure) {
            return failure;
        }
    }
}
