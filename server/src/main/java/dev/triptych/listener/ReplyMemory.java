package dev.triptych.listener;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The memory that one large reply holds, until its request is over. */
final class ReplyMemory {
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final MemoryBudgets.Budget budget;
    private long held;
    private boolean over;

    ReplyMemory(MemoryBudgets.Budget budget) {
        this.budget = budget;
    }

    /** The wait is short, since those who hold the rest may be waiting too. */
    void take(int bytes, boolean mayWait) {
        long deadline = System.nanoTime() + (mayWait ? PATIENCE.toNanos() : 0);
        while (!tryTake(bytes)) {
            if (System.nanoTime() - deadline >= 0) {
                release();
                throw MemoryBudgets.exhausted();
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
    }

    private synchronized boolean tryTake(int bytes) {
        if (over || !budget.take(bytes, held)) {
            return over;
        }
        held += bytes;
        return true;
    }

    synchronized void release() {
        over = true;
        giveBackAll();
    }

    /** For a streamed reply, whose chunks so far have gone out. */
    synchronized void giveBackAll() {
        if (held > 0) {
            budget.giveBack(held);
            held = 0;
        }
    }
}
