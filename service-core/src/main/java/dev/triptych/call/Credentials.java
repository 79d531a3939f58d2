package dev.triptych.call;

import java.util.Map;

/** What a request offers as proof of who sent it. None of these prints its secret. */
public sealed interface Credentials {

    /** HTTP Basic, or a WS-Security UsernameToken. */
    record Password(String username, String password) implements Credentials {
        @Override
        public String toString() {
            return "Password";
        }
    }

    /** A sign-in token or a JWT. A stale cookie counts as no credentials, since a browser sends it unasked. */
    record Token(String value, boolean fromCookie) implements Credentials {
        @Override
        public String toString() {
            return "Token";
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
