package dev.triptych.listener;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.api.Caller;
import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.call.Authentication;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WorkerPoolTest {
    private final WorkerThreads threads = new WorkerThreads();

    @AfterEach
    void stop() {
        threads.stop();
    }

    private static void await(Semaphore done, int count) throws InterruptedException {
        assertThat(done.tryAcquire(count, 60, TimeUnit.SECONDS)).isTrue();
    }

    @Test
    void tasksThatBlockAfterManyShortOnesStillGetEveryWorkerAndNoMore() throws InterruptedException {
        WorkerPool pool = new WorkerPool(threads, 24);
        Semaphore begun = new Semaphore(0);
        for (int round = 0; round < 20; round++) {
            for (int i = 0; i < 200; i++) {
                pool.execute(begun::release);
            }
            await(begun, 200);
            CompletableFuture<Void> gate = new CompletableFuture<>();
            for (int i = 0; i < 30; i++) {
                pool.execute(() -> {
                    begun.release();
                    gate.join();
                });
            }
            await(begun, 24);
            assertThat(begun.availablePermits()).isZero();
            assertThat(pool.load()).isEqualTo(30);
            gate.complete(null);
            await(begun, 6);
        }
    }

    @Test
    void aTaskThatVacatesLetsTheNextRun() throws InterruptedException {
        WorkerPool pool = new WorkerPool(threads, 1);
        Semaphore done = new Semaphore(0);
        CompletableFuture<Void> gate = new CompletableFuture<>();
        pool.execute(() -> {
            pool.vacate();
            gate.join();
            pool.reoccupy();
            done.release();
        });
        pool.execute(() -> gate.complete(null));
        await(done, 1);
    }

    @Test
    void requestsThatWaitTogetherShareAQueryThatBeginsAfterThem() {
        Queue<Runnable> workers = new ArrayDeque<>();
        List<Set<String>> queries = new ArrayList<>();
        List<String> ran = new ArrayList<>();
        AtomicReference<BiConsumer<String, String>> send = new AtomicReference<>();
        SharedTokenCheck check = new SharedTokenCheck(
                tokens -> {
                    queries.add(tokens);
                    if (queries.size() > 1) {
                        throw new ServiceException(ErrorCode.UNAVAILABLE, "down");
                    }
                    send.get().accept("late", "a");
                    return Map.of("a", new Authentication(new Caller("ada", 1L, Set.of())));
                },
                workers::add);
        send.set((request, token) -> {
            StringBuilder seen = new StringBuilder(request);
            check.after(
                            token,
                            proven -> seen.append(" as ").append(proven.caller().name()))
                    .execute(() -> ran.add(seen.toString()));
        });
        send.get().accept("first", "a");
        send.get().accept("wrong", "b");
        send.get().accept("third", "a");
        while (!workers.isEmpty()) {
            workers.remove().run();
        }

        assertThat(queries).containsExactly(Set.of("a", "b"), Set.of("a"));
        assertThat(ran).containsExactly("first as ada", "wrong", "third as ada", "late");
    }
}
