package dev.triptych.call;

import dev.triptych.api.Caller;
import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.PublishedOperation;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides whether a caller may make a call. */
final class AccessGuard {
    private AccessGuard() {}

    static void authorize(CallContext context, PublishedOperation callee) {
        if (callee.operation().isWrite()) {
            requireOwnOrigin(context, callee.publicName());
        }
        authorize(context.caller(), callee.operation().access(), callee.publicName());
    }

    static void requireOwnOrigin(CallContext context, String subject) {
        if (context.isForeignOrigin()) {
            throw new ServiceException(
                    ErrorCode.FORBIDDEN,
                    "A page on another origin may not call " + subject
                            + " unless that origin is listed in cors.origins");
        }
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
