package dev.triptych.accounts;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.triptych.api.ErrorCode;
import dev.triptych.call.RequestRefusedException;
import io.github.bucket4j.Bucket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Slows down guessing. Failures count against the address that they come from, never against the account alone, so a
 * stranger elsewhere cannot lock its owner out. Names that do not exist count the same as those that do.
 */
final class SignInThrottle {
    /** An address may be shared, so it may fail at several accounts before it is held back from all. */
    private static final int ACCOUNTS_PER_ADDRESS = 10;

    private static final int LONGEST_NAME = 255;
    private static final Duration MINUTE = Duration.ofMinutes(1);

    private record Key(String address, @Nullable String username) {}

    private final int perMinute;
    private final Cache<Key, Bucket> failures =
            Caffeine.newBuilder().maximumSize(20_000).expireAfterAccess(MINUTE).build();

    SignInThrottle(int perMinute) {
        this.perMinute = perMinute;
    }

    /** Runs a check that returns null on failure, unless this address has failed too often. */
    <T> @Nullable T attempt(String address, String username, Supplier<@Nullable T> check) {
        List<Key> keys = List.of(
                new Key(address, username.substring(0, Math.min(username.length(), LONGEST_NAME))),
                new Key(address, null));
        for (Key key : keys) {
            Bucket bucket = failures.getIfPresent(key);
            long waitNanos =
                    bucket == null ? 0 : bucket.estimateAbilityToConsume(1).getNanosToWaitForRefill();
            if (waitNanos > 0) {
                long seconds = TimeUnit.NANOSECONDS.toSeconds(waitNanos) + 1;
                throw new RequestRefusedException(
                        ErrorCode.RATE_LIMITED,
                        "Too many failed sign-ins from this address; try again in " + seconds + " s",
                        seconds);
            }
        }
        T proven = check.get();
        if (proven == null) {
            // Guesses made side by side all passed the test above; running into debt makes them cost the same.
            keys.forEach(key -> failures.get(key, this::newBucket).consumeIgnoringRateLimits(1));
        }
        return proven;
    }

    private Bucket newBucket(Key key) {
        long capacity = key.username() == null ? (long) perMinute * ACCOUNTS_PER_ADDRESS : perMinute;
        return Bucket.builder()
                .addLimit(limit -> limit.capacity(capacity).refillGreedy(capacity, MINUTE))
                .build();
    }
}
