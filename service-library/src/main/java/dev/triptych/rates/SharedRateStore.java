package dev.triptych.rates;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.triptych.accounts.SecureHashes;
import dev.triptych.call.LocalRateStore;
import dev.triptych.call.RateStore;
import dev.triptych.sql.database.Database;
import io.github.bucket4j.BucketConfiguration;
import io.github.bucket4j.ConsumptionProbe;
import io.github.bucket4j.distributed.BucketProxy;
import io.github.bucket4j.distributed.proxy.optimization.DelayParameters;
import io.github.bucket4j.distributed.proxy.optimization.Optimizations;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Rates across nodes. Each node counts on its own copy of a bucket, and settles with the database once a second, or
 * sooner if it has used a twentieth of the allowance. While the database is away, each node holds the rates alone.
 */
public final class SharedRateStore implements RateStore {
    private static final Logger LOG = LoggerFactory.getLogger(SharedRateStore.class);
    private static final int REMEMBERED = 20_000;
    private static final int UNSETTLED_PART = 20;
    private static final Duration SETTLE_EVERY = Duration.ofSeconds(1);
    private static final Duration RETRY_AFTER = Duration.ofSeconds(10);

    private final BucketTable table;
    private final RateStore alone = new LocalRateStore();
    private final Cache<Key, BucketProxy> copies = Caffeine.newBuilder()
            .maximumSize(REMEMBERED)
            .expireAfterAccess(Duration.ofMinutes(2))
            .build();
    private volatile long aloneUntil = System.nanoTime();

    /** Takes connections that no operation's transaction uses, so that a rollback undoes no count. */
    public SharedRateStore(Database database) {
        this.table = new BucketTable(database);
    }

    @Override
    public ConsumptionProbe take(Key key, int tokens) {
        return shared(key, bucket -> bucket.tryConsumeAndReturnRemaining(tokens))
                .orElseGet(() -> alone.take(key, tokens));
    }

    @Override
    public long nanosToWait(Key key) {
        return shared(key, bucket -> bucket.estimateAbilityToConsume(1).getNanosToWaitForRefill())
                .orElseGet(() -> alone.nanosToWait(key));
    }

    @Override
    public void penalize(Key key) {
        Optional<Long> debt = shared(key, bucket -> {
            long nanos = bucket.consumeIgnoringRateLimits(1);
            bucket.getOptimizationController().syncImmediately();
            return nanos;
        });
        if (debt.isEmpty()) {
            alone.penalize(key);
        }
    }

    @Override
    public boolean isRemote() {
        return true;
    }

    public void removeExpired() {
        table.removeExpired();
    }

    /** Nothing if the database cannot be reached. */
    private <T> Optional<T> shared(Key key, Function<BucketProxy, T> use) {
        if (System.nanoTime() - aloneUntil < 0) {
            return Optional.empty();
        }
        try {
            return Optional.of(use.apply(copies.get(key, this::newCopy)));
        } catch (RuntimeException failure) {
            aloneUntil = System.nanoTime() + RETRY_AFTER.toNanos();
            LOG.warn("Rates cannot be shared just now, so this node counts alone: {}", failure.getMessage());
            return Optional.empty();
        }
    }

    private BucketProxy newCopy(Key key) {
        // The subject can be whatever a stranger gave as a username, which is a password now and then.
        String id = SecureHashes.hex("SHA-256", key.kind() + "\n" + key.perMinute() + "\n" + key.subject());
        DelayParameters delay = new DelayParameters(Math.max(1, key.perMinute() / UNSETTLED_PART), SETTLE_EVERY);
        return table.builder()
                .withOptimization(Optimizations.delaying(delay))
                .build(
                        id,
                        () -> BucketConfiguration.builder()
                                .addLimit(key.bandwidth())
                                .build());
    }
}
