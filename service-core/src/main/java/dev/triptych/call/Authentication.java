package dev.triptych.call;

import dev.triptych.api.Caller;
import java.util.Map;

/**
 * What credentials proved.
 *
 * @param claims those of a JWT; none for other credentials
 */
public record Authentication(Caller caller, Map<String, Object> claims) {
    public Authentication(Caller caller) {
        this(caller, Map.of());
    }
}
