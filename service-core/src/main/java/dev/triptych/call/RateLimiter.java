package dev.triptych.call;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.triptych.api.Caller;
import dev.triptych.api.ErrorCode;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.ConsumptionProbe;
import java.time.Duration;

/** Holds each caller to a number of calls a minute. A caller who has not signed in is known by address. */
final class RateLimiter {
    private static final int REMEMBERED_CALLERS = 20_000;
    private static final Duration MINUTE = Duration.ofMinutes(1);

    private final int perMinute;
    private final Cache<Object, Bucket> buckets =
            Caffeine.newBuilder().maximumSize(REMEMBERED_CALLERS).build();

    RateLimiter(int perMinute) {
        this.perMinute = perMinute;
    }

    void admit(CallContext context, int calls) {
        if (calls > perMinute) {
            throw RequestRefusedException.tooLarge("This request", perMinute, "calls a minute", "rate-per-minute");
        }
        ConsumptionProbe probe = buckets.get(key(context), key -> newBucket()).tryConsumeAndReturnRemaining(calls);
        context.setQuota(
                new CallContext.Quota(perMinute, probe.getRemainingTokens(), seconds(probe.getNanosToWaitForReset())));
        if (!probe.isConsumed()) {
            long wait = seconds(probe.getNanosToWaitForRefill());
            throw new RequestRefusedException(
                    ErrorCode.RATE_LIMITED,
                    "Over the limit of " + perMinute + " calls a minute (limits.rate-per-minute); try again in " + wait
                            + " s",
                    wait);
        }
    }

    private static Object key(CallContext context) {
        Caller caller = context.caller();
        if (caller.id() != null) {
            return caller.id();
        }
        return caller.signedIn() ? "subject " + caller.name() : context.address();
    }

    private Bucket newBucket() {
        return Bucket.builder()
                .addLimit(limit -> limit.capacity(perMinute).refillGreedy(perMinute, MINUTE))
                .build();
    }

    private static long seconds(long nanos) {
        return (nanos + 999_999_999) / 1_000_000_000;
    }
}
