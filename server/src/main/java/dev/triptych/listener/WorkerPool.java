package dev.triptych.listener;

import static java.util.Objects.requireNonNull;

import dev.triptych.call.WorkerSlot;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a bounded number of tasks at once, and queues the others. A task that waits for a backend gives up its place for
 * that time, so a backend that hangs holds threads of its own but no worker.
 *
 * <p>Waking a thread costs more than a short task does. So while tasks are short, a new one is left for a thread that is
 * about to finish, and a watcher starts it if that turns out to be wrong.
 */
final class WorkerPool implements Executor, WorkerSlot {
    private static final Logger LOG = LoggerFactory.getLogger(WorkerPool.class);
    private static final long SHORT_NANOS = TimeUnit.MICROSECONDS.toNanos(250);
    private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    /** The other cores are for the I/O threads. */
    private static final int ENOUGH_THREADS = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);

    private final Executor threads;
    private final int size;
    private final Queue<Runnable> queue = new ArrayDeque<>();
    private final List<Runner> runners = new ArrayList<>();
    private int running;

    /** A bit for each of the last tasks, set if it was not short. */
    private int slowTasks = -1;

    private long dequeued;
    private boolean watched;
    private boolean deferredSinceTick;

    /** @param threads starts each task that it is given at once */
    WorkerPool(Executor threads, int size) {
        this.threads = threads;
        this.size = size;
    }

    @Override
    public void execute(Runnable task) {
        Runnable needsThread = admit(task);
        if (needsThread != null) {
            threads.execute(needsThread);
        }
    }

    /** The tasks that hold a place or wait for one. */
    synchronized int load() {
        return running + queue.size();
    }

    @Override
    public void vacate() {
        Runnable successor;
        synchronized (this) {
            running--;
            successor = nextRunner();
        }
        if (successor != null) {
            threads.execute(successor);
        }
    }

    /** The task does not wait for a place, since it may hold a transaction. The next to end makes up for that. */
    @Override
    public synchronized void reoccupy() {
        running++;
    }

    private synchronized @Nullable Runnable admit(Runnable task) {
        queue.add(task);
        if (running >= size || !willSoonBeTaken()) {
            return nextRunner();
        }
        deferredSinceTick = true;
        if (watched) {
            return null;
        }
        watched = true;
        return this::watch;
    }

    private boolean willSoonBeTaken() {
        if (Integer.bitCount(slowTasks) > Integer.SIZE / 4) {
            return false;
        }
        long now = System.nanoTime();
        int brisk = 0;
        for (int i = runners.size() - 1; i >= 0 && brisk < ENOUGH_THREADS; i--) {
            if (now - runners.get(i).began < TICK_NANOS) {
                brisk++;
            }
        }
        return brisk == ENOUGH_THREADS;
    }

    /** Gives a thread of its own to each task that has waited for a whole tick. */
    private void watch() {
        long overdue = 0;
        while (true) {
            LockSupport.parkNanos(TICK_NANOS);
            List<Runner> started = new ArrayList<>();
            synchronized (this) {
                while (dequeued < overdue && running < size) {
                    started.add(requireNonNull(nextRunner()));
                }
                if (started.isEmpty() && !deferredSinceTick && (queue.isEmpty() || running >= size)) {
                    watched = false;
                    return;
                }
                deferredSinceTick = false;
                overdue = dequeued + queue.size();
            }
            started.forEach(threads::execute);
        }
    }

    private @Nullable Runner nextRunner() {
        Runnable task = take();
        if (task == null) {
            return null;
        }
        Runner runner = new Runner(task);
        runners.add(runner);
        return runner;
    }

    /** The next task, with a place for it; null if there is no task or no place. */
    private @Nullable Runnable take() {
        if (running >= size || queue.isEmpty()) {
            return null;
        }
        running++;
        dequeued++;
        return queue.remove();
    }

    /** A thread that runs one task after another, until the queue has none for it. */
    private final class Runner implements Runnable {
        private @Nullable Runnable task;
        private long began = System.nanoTime();

        Runner(Runnable first) {
            this.task = first;
        }

        @Override
        public void run() {
            while (task != null) {
                long start = System.nanoTime();
                try {
                    task.run();
                } catch (RuntimeException | Error failure) {
                    LOG.error("A worker failed", failure);
                }
                // A service that interrupted its own thread must not disturb the next request.
                boolean unused = Thread.interrupted();
                moveOn(start);
            }
        }

        private void moveOn(long start) {
            long now = System.nanoTime();
            synchronized (WorkerPool.this) {
                slowTasks = slowTasks << 1 | (now - start > SHORT_NANOS ? 1 : 0);
                running--;
                began = now;
                task = take();
                if (task == null) {
                    runners.remove(this);
                }
            }
        }
    }
}
