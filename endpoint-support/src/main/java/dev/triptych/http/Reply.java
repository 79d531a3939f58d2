package dev.triptych.http;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An HTTP reply, held whole so that it goes out in one write, and so that a late failure can still replace it. */
public final class Reply {
    private final int status;
    private final @Nullable String contentType;
    private final ByteBuffer body;
    private final List<Map.Entry<String, String>> headers = new ArrayList<>(4);

    private @Nullable ReplyStream rest;

    public Reply(int status, @Nullable String contentType, ByteBuffer body) {
        this.status = status;
        this.contentType = contentType;
        this.body = body;
    }

    public static Reply of(int status, String contentType, byte[] body) {
        return new Reply(status, contentType, ByteBuffer.wrap(body));
    }

    public static Reply empty(int status) {
        return new Reply(status, null, ByteBuffer.allocate(0));
    }

    /** Adds a header, and returns this reply. */
    public Reply with(String name, String value) {
        headers.add(Map.entry(name, value));
        return this;
    }

    /** Makes the body only the first chunk, and returns this reply. */
    public Reply followedBy(ReplyStream stream) {
        rest = stream;
        return this;
    }

    public @Nullable ReplyStream rest() {
        return rest;
    }

    public int status() {
        return status;
    }

    public @Nullable String contentType() {
        return contentType;
    }

    public ByteBuffer body() {
        return body;
    }

    public List<Map.Entry<String, String>> headers() {
        return headers;
    }
}
