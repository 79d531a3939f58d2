package dev.triptych.api;

import java.time.Instant;
import java.util.Optional;

/** How the caller reached the server. A parameter of this type is supplied by Triptych, and is not published. */
public interface Session {
    /** The client's IP address, as a trusted proxy reports it if there is one. */
    String address();

    /** The token that came with this request, as a Bearer credential or a cookie. */
    Optional<String> token();

    /** Asks a browser to keep this token in its session cookie. */
    void begin(String token, Instant expiresAt);

    /** Asks a browser to drop its session cookie. */
    void end();
}
