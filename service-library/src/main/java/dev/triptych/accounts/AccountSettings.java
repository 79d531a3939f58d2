package dev.triptych.accounts;

import java.net.URI;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How callers may sign in.
 *
 * @param digest whether to keep the password equivalents that HTTP Digest needs
 * @param failuresPerMinute how often one address may get one account's password wrong
 * @param jwt the issuer whose tokens are accepted, if any
 */
public record AccountSettings(
        Duration tokenLifetime,
        boolean digest,
        int failuresPerMinute,
        @Nullable Jwt jwt) {
    public static final AccountSettings DEFAULT = new AccountSettings(Duration.ofDays(1), false, 10, null);

    /**
     * An OAuth 2 authorization server.
     *
     * @param keys its JWK set: a URL or a file
     * @param rolesClaim the claim that lists roles; dots lead into nested objects
     */
    public record Jwt(String issuer, String audience, URI keys, String rolesClaim) {
        boolean hasKeysInFile() {
            return "file".equals(keys.getScheme());
        }
    }
}
