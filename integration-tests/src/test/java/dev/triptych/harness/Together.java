package dev.triptych.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Work that runs side by side, and waiting for what it brings about. */
public final class Together {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private Together() {}

    /** Runs the task once on each of that many threads, and returns their results in order. */
    public static <T> List<T> run(int threads, IntFunction<T> task) {
        return start(threads, task).stream().map(CompletableFuture::join).toList();
    }

    public static <T> List<CompletableFuture<T>> start(int threads, IntFunction<T> task) {
        return IntStream.range(0, threads)
                .mapToObj(i -> CompletableFuture.supplyAsync(() -> task.apply(i), work -> new Thread(work).start()))
                .toList();
    }

    public static void until(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime() - deadline)
                    .as("time left to wait until %s", what)
                    .isNegative();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
    }
}
