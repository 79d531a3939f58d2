package dev.triptych.upstream;

/** A request that got no whole reply. Its message is for the log alone. */
final class TransportException extends RuntimeException {
    enum Kind {
        NO_CONNECTION,
        /** The handshake failed, as it does when either side does not trust the other. */
        NO_TLS,
        /** All the connections stayed in use. */
        BUSY,
        TIMED_OUT,
        /** The connection closed before any reply. */
        NO_REPLY,
        /** The reply was cut short, or was not HTTP. */
        BROKEN_REPLY,
        TOO_LARGE
    }

    private final Kind kind;
    private final boolean sent;

    /** @param sent whether any of the request may have left */
    TransportException(Kind kind, boolean sent, String cause) {
        super(cause, null, false, false);
        this.kind = kind;
        this.sent = sent;
    }

    Kind kind() {
        return kind;
    }

    boolean wasSent() {
        return sent;
    }

    String cause() {
        return String.valueOf(getMessage());
    }
}
