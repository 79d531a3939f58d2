package dev.triptych.listener;

import dev.triptych.api.ErrorCode;
import dev.triptych.call.RequestRefusedException;
import dev.triptych.config.HttpSettings;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** The threads that requests run on, and the count of requests in flight, for which a shutdown waits. */
final class RequestScheduler {
    private static final int SIDE_WORKERS = 4;

    final WorkerPool workers;

    /** Health checks and refusals each have a few workers of their own, so that they are answered under any load. */
    final WorkerPool healthChecks;

    final WorkerPool refusals;

    private final WorkerThreads threads = new WorkerThreads();
    private final int limit;
    private final AtomicInteger open = new AtomicInteger();
    private volatile boolean draining;

    RequestScheduler(HttpSettings settings) {
        workers = new WorkerPool(threads, settings.workers());
        healthChecks = new WorkerPool(threads, SIDE_WORKERS);
        refusals = new WorkerPool(threads, SIDE_WORKERS);
        limit = settings.inFlight();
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

    /** Refuses a request that would be one more than the workers can get to. */
    void requireRoom() {
        if (workers.load() >= limit) {
            throw new RequestRefusedException(
                    ErrorCode.UNAVAILABLE,
                    "The server is at its limit of " + limit
                            + " requests in flight (limits.in-flight); try again shortly",
                    1);
        }
    }

    void drain(Duration patience) {
        draining = true;
        long deadline = System.nanoTime() + patience.toNanos();
        while (open.get() > 0 && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
    }

    void renewThreads() {
        threads.renew();
    }

    void stop() {
        threads.stop();
    }
}
