package dev.triptych.original.servlet;

/**
 * Takes a refused request out of a library. It is an {@code Error} so that it passes the library's fault handling, where
 * the service's own exception mappers and filters would run.
 */
final class AbortSignal extends Error {
    AbortSignal() {
        super(null, null, false, false);
    }
}
