package dev.triptych.call;

import dev.triptych.api.Caller;
import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.PublishedOperation;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides who is calling, and whether they may. */
final class AccessGuard {
    private final Authenticator authenticator;

    AccessGuard(Authenticator authenticator) {
        this.authenticator = authenticator;
    }

    /**
     * Finds the caller, and notes them in the context.
     *
     * @param needed false if the request can be served to a stranger, as it then is while accounts are unreachable
     */
    void identify(CallContext context, boolean needed) {
        Credentials credentials = context.credentials();
        if (credentials == null) {
            return;
        }
        context.aboutToBlock();
        context.setAuthentication(null);
        Authentication proven;
        try {
            proven = authenticator.authenticate(credentials, context.address());
        } catch (ServiceException failure) {
            if (needed || failure.code() != ErrorCode.UNAVAILABLE) {
                throw failure;
            }
            return;
        }
        if (proven != null) {
            context.setAuthentication(proven);
        } else if (!(credentials instanceof Credentials.Token token && token.fromCookie())) {
            throw new RequestRefusedException(ErrorCode.UNAUTHENTICATED, "The credentials are wrong or have expired");
        }
    }

    static void authorize(CallContext context, PublishedOperation callee) {
        if (context.isForeignOrigin() && callee.operation().isWrite()) {
            throw new ServiceException(
                    ErrorCode.FORBIDDEN,
                    "A page on another origin may not call " + callee.publicName()
                            + " unless that origin is listed in cors.origins");
        }
        authorize(context.caller(), callee.operation().access(), callee.publicName());
    }

    static void authorize(Caller caller, AccessRule access, String subject) {
        if (access.admits(caller)) {
            return;
        }
        if (!caller.signedIn()) {
            throw new RequestRefusedException(ErrorCode.UNAUTHENTICATED, "Sign in to use " + subject);
        }
        throw new ServiceException(ErrorCode.FORBIDDEN, subject + " is for: " + access.label());
    }

    /** The part of the rule that needs the arguments. */
    static void authorizeSelf(Caller caller, PublishedOperation callee, @Nullable Object[] arguments) {
        String parameter = callee.operation().access().selfParameter();
        if (parameter != null
                && !caller.isAdmin()
                && !Objects.equals(caller.id(), arguments[callee.operation().indexOf(parameter)])) {
            throw new ServiceException(
                    ErrorCode.FORBIDDEN,
                    "Only an admin may call " + callee.publicName() + " for another user's " + parameter);
        }
    }
}
