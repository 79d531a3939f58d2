package dev.triptych.source;

/**
 * A service as its existing clients know it. Each source has a type of its own for this, and the server hands it to the
 * endpoint that can serve that type.
 */
public interface OriginalService {}
