package dev.triptych.upstream;

import java.time.Duration;

/** The moment by which a call must be over, with all its tries and its sign-in. */
final class Deadline {
    private final long endNanos;

    Deadline(Duration allowed) {
        this.endNanos = System.nanoTime() + allowed.toNanos();
    }

    /** At least 1, since 0 means "for ever" to a socket. */
    long remainingMillis() {
        return Math.max(1, Duration.ofNanos(endNanos - System.nanoTime()).toMillis());
    }
}
