package dev.triptych.call;

import io.github.bucket4j.Bandwidth;
import io.github.bucket4j.ConsumptionProbe;
import java.time.Duration;

/** Keeps the token buckets behind rates. A bucket holds a minute's allowance, and fills evenly. */
public interface RateStore {
    /**
     * Names a bucket.
     *
     * @param kind what is counted
     * @param subject for whom; its text must tell it from all others of the kind
     */
    record Key(String kind, Object subject, long perMinute) {
        public Bandwidth bandwidth() {
            return Bandwidth.builder()
                    .capacity(perMinute)
                    .refillGreedy(perMinute, Duration.ofMinutes(1))
                    .build();
        }
    }

    /** Takes this many tokens if they are there. */
    ConsumptionProbe take(Key key, int tokens);

    /** How long it is until there is a token; 0 if there is one now. */
    long nanosToWait(Key key);

    /** Takes a token even if that leaves a debt, and lets every node know at once. */
    void penalize(Key key);

    /** Whether using it may wait for the network. */
    boolean isRemote();

    /** Whole seconds that are no shorter than this. */
    static long seconds(long nanos) {
        return (nanos + 999_999_999) / 1_000_000_000;
    }
}
