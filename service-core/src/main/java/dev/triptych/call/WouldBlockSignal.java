package dev.triptych.call;

/**
 * Tells the server to start this request again on a worker thread. It is thrown on an I/O thread before anything has
 * been counted or changed. It is an {@code Error} so that it passes through the fault handling of the protocol
 * libraries; nothing but the server may catch it.
 */
public final class WouldBlockSignal extends Error {
    WouldBlockSignal() {
        super(null, null, false, false);
    }
}
