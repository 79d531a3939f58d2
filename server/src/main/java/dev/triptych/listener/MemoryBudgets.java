package dev.triptych.listener;

import dev.triptych.api.ErrorCode;
import dev.triptych.call.RequestLimits;
import dev.triptych.call.RequestRefusedException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Shares the heap among large requests. Their bodies, what is decoded from them, and their replies each have a budget of
 * their own, so that a request never waits for memory that one behind it holds.
 */
final class MemoryBudgets {
    /** A body up to this size needs no share. */
    static final int SMALL_BODY = 8 * 1024;

    static final Duration PATIENCE = Duration.ofSeconds(10);

    /** The heap that one decoded value takes at most, and the fewest bytes that can spell one. */
    private static final int BYTES_PER_VALUE = 200;

    private static final int SHORTEST_VALUE = 2;

    /** As text, in the parser's buffers, as a value, and on its way into a database. */
    private static final int COPIES_OF_A_BODY = 12;

    private static final int KIB = 1024;

    final Budget bodies;
    final Budget replies;
    private final Semaphore decoding;
    private final int decodingKib;

    /** Bytes that are taken and given back. */
    static final class Budget {
        private final long size;
        private long used;

        private Budget(long size) {
            this.size = size;
        }

        /**
         * One request alone always gets what it asks for, and large ones leave a quarter for the others.
         *
         * @param held what the same request has already taken
         */
        synchronized boolean take(long bytes, long held) {
            boolean isLarge = bytes + held > size / 64;
            long room = isLarge ? size - size / 4 : size;
            if (used != held && used + bytes > room) {
                return false;
            }
            used += bytes;
            return true;
        }

        synchronized void giveBack(long bytes) {
            used -= bytes;
        }
    }

    MemoryBudgets(long heap) {
        bodies = new Budget(heap / 8);
        replies = new Budget(heap / 8);
        decodingKib = (int) Math.min(Integer.MAX_VALUE, heap / 3 / KIB);
        decoding = new Semaphore(decodingKib, true);
    }

    /** Waits until a body of this size can be decoded and run, then does the work. */
    <T> T decode(int bodyBytes, RequestLimits limits, Supplier<T> work) {
        if (bodyBytes <= SMALL_BODY) {
            return work.get();
        }
        long bytes = (long) bodyBytes * COPIES_OF_A_BODY
                + (long) Math.min(bodyBytes / SHORTEST_VALUE, limits.values()) * BYTES_PER_VALUE;
        int share = (int) Math.min(decodingKib, bytes / KIB);
        try {
            if (!decoding.tryAcquire(share, PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                throw exhausted();
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw exhausted();
        }
        try {
            return work.get();
        } finally {
            decoding.release(share);
        }
    }

    static RequestRefusedException exhausted() {
        return new RequestRefusedException(
                ErrorCode.UNAVAILABLE, "The server is busy with other large requests; try again shortly", 2);
    }
}
