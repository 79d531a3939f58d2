package dev.triptych.call;

import java.util.Map;
import java.util.Set;

/** Checks the sign-in tokens and API keys of many requests at once. */
public interface TokenLookup {
    /** Whether this may be such a token or key, and no other kind. */
    static boolean covers(Credentials.Token token) {
        return token.value().indexOf('.') < 0;
    }

    /** What each of them proves as of now. Those that are wrong are left out. */
    Map<String, Authentication> lookUp(Set<String> tokens);
}
