package dev.triptych.rest;

import dev.triptych.call.Input;
import org.jspecify.annotations.Nullable;

/**
 * One step of a chain, as it was written.
 *
 * @param path below {@code /rest}, with no trailing slash; it and the query may hold references
 */
record ChainStep(
        String method, String path, String query, @Nullable Input body) {}
