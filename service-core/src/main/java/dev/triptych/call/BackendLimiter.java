package dev.triptych.call;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.Backend;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps backends that hang from delaying anything else. Each has a {@link Bulkhead}. All together they hold at most half
 * of the workers; any other thread that waits for one gives its place to the next request.
 */
public final class BackendLimiter {
    private final Map<Backend, Bulkhead> bulkheads = new ConcurrentHashMap<>();
    private final Semaphore lentWorkers;
    private final int longestQueue;
    private final Duration patience;

    /**
     * @param longestQueue how many calls may wait for one backend
     * @param patience how long they wait for one in which no call ends at all
     */
    public BackendLimiter(int workers, int longestQueue, Duration patience) {
        this.lentWorkers = new Semaphore(workers / 2);
        this.longestQueue = longestQueue;
        this.patience = patience;
    }

    /** A call's stay in a backend. */
    interface Stay {
        /** Makes room for the next call. The failure is null if this one succeeded. */
        void end(@Nullable ErrorCode failure);
    }

    /** Runs work that waits for this backend, when its turn comes. With no backend, it just runs. */
    public <T extends @Nullable Object> T run(CallContext context, @Nullable Backend backend, Supplier<T> work) {
        Stay stay = enter(context, backend);
        ErrorCode failure = null;
        try {
            return work.get();
        } catch (ServiceException thrown) {
            failure = thrown.code();
            throw thrown;
        } finally {
            stay.end(failure);
        }
    }

    Stay enter(CallContext context, @Nullable Backend backend) {
        // A request that is in a backend may hold a transaction, so it never queues: two could wait for each other.
        if (backend == null || context.isInBackend()) {
            return failure -> {};
        }
        context.aboutToBlock();
        Admission admission = new Admission(
                context, bulkheads.computeIfAbsent(backend, key -> new Bulkhead(key, longestQueue, patience)));
        admission.begin();
        return admission;
    }

    private final class Admission implements Stay {
        private final CallContext context;
        private final Bulkhead bulkhead;
        private boolean vacated;

        Admission(CallContext context, Bulkhead bulkhead) {
            this.context = context;
            this.bulkhead = bulkhead;
        }

        void begin() {
            try {
                bulkhead.enter(this::vacate);
            } catch (RequestRefusedException refused) {
                if (vacated) {
                    context.worker().reoccupy();
                }
                throw refused;
            }
            context.setInBackend(true);
            if (!vacated && !lentWorkers.tryAcquire()) {
                vacate();
            }
        }

        private void vacate() {
            vacated = true;
            context.worker().vacate();
        }

        @Override
        public void end(@Nullable ErrorCode failure) {
            context.setInBackend(false);
            bulkhead.leave(failure != ErrorCode.UNAVAILABLE);
            if (vacated) {
                context.worker().reoccupy();
            } else {
                lentWorkers.release();
            }
        }
    }
}
