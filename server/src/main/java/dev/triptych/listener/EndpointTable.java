package dev.triptych.listener;

import dev.triptych.http.Endpoint;
import java.util.Map;

/**
 * The endpoints that serve one catalog.
 *
 * @param own Triptych's own, by the first segment of their addresses; the one under "" gets all that nobody claims
 * @param originals by original path, which has no trailing slash, and is empty for the root
 */
public record EndpointTable(Map<String, Endpoint> own, Map<String, Endpoint> originals) {
    public EndpointTable {
        own = Map.copyOf(own);
        originals = Map.copyOf(originals);
    }
}
