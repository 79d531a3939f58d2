package dev.triptych.call;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a request offers as proof of who sent it. None of these prints its secret. */
public sealed interface Credentials {
    /** Whether a client sends them unasked. If such credentials are stale, the caller is a stranger, not refused. */
    default boolean isAmbient() {
        return false;
    }

    /** HTTP Basic, or a WS-Security UsernameToken. */
    record Password(String username, String password) implements Credentials {
        @Override
        public String toString() {
            return "Password";
        }
    }

    /** A sign-in token, an API key or a JWT. */
    record Token(String value, boolean fromCookie) implements Credentials {
        @Override
        public boolean isAmbient() {
            return fromCookie;
        }

        @Override
        public String toString() {
            return "Token";
        }
    }

    /**
     * A trusted client certificate, whose subject the configuration maps to this user.
     *
     * @param cookie one that came too, which wins unless it is stale
     */
    record Certificate(long userId, @Nullable Token cookie) implements Credentials {
        @Override
        public boolean isAmbient() {
            return true;
        }
    }

    /**
     * HTTP Digest.
     *
     * @param proof tells whether the request was made by someone who knows the stored digest of the password
     */
    record Digest(String username, Proof proof) implements Credentials {
        /** Checks a Digest response against the account's digests, one for each algorithm by its name. */
        public interface Proof {
            boolean matches(Map<String, String> digests);
        }
    }
}
