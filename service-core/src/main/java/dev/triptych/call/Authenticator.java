package dev.triptych.call;

import dev.triptych.catalog.Backend;
import org.jspecify.annotations.Nullable;

/** Turns credentials into a caller. */
@FunctionalInterface
public interface Authenticator {
    /**
     * Finds the caller that the credentials prove.
     *
     * @param address where the request came from, by which failures are throttled
     * @return null if the credentials are wrong
     * @throws RequestRefusedException if this address has failed too often
     */
    @Nullable
    Authentication authenticate(Credentials credentials, String address);

    /** What checking these credentials waits for, if anything. */
    default @Nullable Backend backend(Credentials credentials) {
        return null;
    }
}
