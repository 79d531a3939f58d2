package dev.triptych.listener;

import dev.triptych.api.ErrorCode;
import dev.triptych.call.RequestRefusedException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Counts the requests in flight, to refuse more than the workers can get to, and to wait for them at shutdown. */
final class InFlightRequests {
    private final int limit;
    private final AtomicInteger open = new AtomicInteger();
    private final AtomicInteger working = new AtomicInteger();
    private volatile boolean draining;

    InFlightRequests(int limit) {
        this.limit = limit;
    }

    /** Counts a request until {@link #leave}. Returns false if it comes too late to be served. */
    boolean enter() {
        open.incrementAndGet();
        return !draining;
    }

    void leave() {
        open.decrementAndGet();
    }

    boolean isDraining() {
        return draining;
    }

    /** Takes a place in the workers' queue until {@link #endWork}, or refuses. */
    void beginWork() {
        if (working.incrementAndGet() > limit) {
            working.decrementAndGet();
            throw new RequestRefusedException(
                    ErrorCode.UNAVAILABLE,
                    "The server is at its limit of " + limit
                            + " requests in flight (limits.in-flight); try again shortly",
                    1);
        }
    }

    void endWork() {
        working.decrementAndGet();
    }

    void drain(Duration patience) {
        draining = true;
        long deadline = System.nanoTime() + patience.toNanos();
        while ((open.get() > 0 || working.get() > 0) && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
    }
}
