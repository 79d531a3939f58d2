package dev.triptych.call;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.ConsumptionProbe;

/** Rates that hold for this process alone. */
public final class LocalRateStore implements RateStore {
    private static final int REMEMBERED = 20_000;

    private final Cache<Key, Bucket> buckets =
            Caffeine.newBuilder().maximumSize(REMEMBERED).build();

    @Override
    public ConsumptionProbe take(Key key, int tokens) {
        return bucket(key).tryConsumeAndReturnRemaining(tokens);
    }

    @Override
    public long nanosToWait(Key key) {
        Bucket bucket = buckets.getIfPresent(key);
        return bucket == null ? 0 : bucket.estimateAbilityToConsume(1).getNanosToWaitForRefill();
    }

    @Override
    public void penalize(Key key) {
        bucket(key).consumeIgnoringRateLimits(1);
    }

    @Override
    public boolean isRemote() {
        return false;
    }

    private Bucket bucket(Key key) {
        return buckets.get(
                key, absent -> Bucket.builder().addLimit(absent.bandwidth()).build());
    }
}
