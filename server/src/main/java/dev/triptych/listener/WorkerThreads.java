package dev.triptych.listener;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Starts each task at once, on an idle thread if there is one. */
final class WorkerThreads implements Executor {
    private static final long IDLE_SECONDS = 30;

    /** Otherwise a new thread would take over whatever loader a service had set on the thread that made it. */
    private final @Nullable ClassLoader loader = Thread.currentThread().getContextClassLoader();

    private final AtomicInteger made = new AtomicInteger();
    private final List<ExecutorService> retired = new ArrayList<>();
    private volatile ExecutorService pool = newPool();

    @Override
    public void execute(Runnable task) {
        while (true) {
            ExecutorService tried = pool;
            try {
                tried.execute(task);
                return;
            } catch (RejectedExecutionException closed) {
                if (tried.equals(pool)) {
                    throw closed;
                }
            }
        }
    }

    /** Lets each thread end after its task. Its thread-local values could keep a replaced service's classes for ever. */
    synchronized void renew() {
        ExecutorService old = pool;
        if (!old.isShutdown()) {
            pool = newPool();
            old.shutdown();
            retired.removeIf(ExecutorService::isTerminated);
            retired.add(old);
        }
    }

    synchronized void stop() {
        retired.forEach(ExecutorService::shutdownNow);
        pool.shutdownNow();
    }

    private ExecutorService newPool() {
        return new ThreadPoolExecutor(
                0, Integer.MAX_VALUE, IDLE_SECONDS, TimeUnit.SECONDS, new SynchronousQueue<>(), task -> {
                    Thread thread = new Thread(null, task, "triptych task-" + made.incrementAndGet(), 0, false);
                    thread.setContextClassLoader(loader);
                    thread.setDaemon(false);
                    return thread;
                });
    }
}
