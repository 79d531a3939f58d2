package dev.triptych.listener;

import dev.triptych.call.WorkerSlot;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a bounded number of tasks at once, and queues the others. A task that waits for a backend gives up its place for
 * that time, so a backend that hangs holds threads of its own but no worker.
 */
final class WorkerPool implements Executor, WorkerSlot {
    private static final Logger LOG = LoggerFactory.getLogger(WorkerPool.class);

    private final Executor threads;
    private final int size;
    private final Queue<Runnable> queue = new ArrayDeque<>();
    private int running;

    /** @param threads starts each task that it is given at once */
    WorkerPool(Executor threads, int size) {
        this.threads = threads;
        this.size = size;
    }

    @Override
    public void execute(Runnable task) {
        synchronized (this) {
            if (running >= size) {
                queue.add(task);
                return;
            }
            running++;
        }
        start(task);
    }

    /** The tasks that hold a place or wait for one. */
    synchronized int load() {
        return running + queue.size();
    }

    @Override
    public void vacate() {
        Runnable successor = passOn();
        if (successor != null) {
            start(successor);
        }
    }

    /** The task does not wait for a place, since it may hold a transaction. The next to end makes up for that. */
    @Override
    public synchronized void reoccupy() {
        running++;
    }

    private void start(Runnable first) {
        threads.execute(() -> {
            for (Runnable task = first; task != null; task = passOn()) {
                try {
                    task.run();
                } catch (RuntimeException | Error failure) {
                    LOG.error("A worker failed", failure);
                }
                // A service that interrupted its own thread must not disturb the next request.
                boolean unused = Thread.interrupted();
            }
        });
    }

    /** Gives this thread's place to the next task, which is returned, or else frees it. */
    private synchronized @Nullable Runnable passOn() {
        if (running > size || queue.isEmpty()) {
            running--;
            return null;
        }
        return queue.remove();
    }
}
