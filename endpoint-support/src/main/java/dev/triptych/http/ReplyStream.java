package dev.triptych.http;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The rest of a reply that is too long to hold. The server asks for one chunk after another on a worker, and cuts the
 * connection if that fails, so that a part never looks like the whole.
 */
public interface ReplyStream extends AutoCloseable {
    /** The next chunk; null after the last. */
    @Nullable
    ByteBuffer next();

    /** Called exactly once, also if the client has gone, or the request was a HEAD. */
    @Override
    void close();
}
