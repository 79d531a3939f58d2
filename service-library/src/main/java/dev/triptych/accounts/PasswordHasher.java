package dev.triptych.accounts;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.triptych.api.ErrorCode;
import dev.triptych.call.RequestRefusedException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Hashes and checks passwords, a few at a time. */
final class PasswordHasher {
    private static final long PATIENCE_SECONDS = 10;

    /** Each hash in progress holds its memory, so a small heap gets few at a time. */
    private final Semaphore hashers = new Semaphore(
            (int) Math.max(
                    1,
                    Math.min(
                            Runtime.getRuntime().availableProcessors(),
                            Runtime.getRuntime().maxMemory() / 8 / (Argon2Hash.MEMORY_KIB * 1024L))),
            true);

    /** A stored hash, and the HMAC of a password that matched it. It is useless once the password changes. */
    private record Proof(String hash, String signedPassword) {}

    private final Cache<Proof, Boolean> verified = Caffeine.newBuilder()
            .maximumSize(10_000)
            .expireAfterWrite(Duration.ofMinutes(10))
            .build();

    private final HmacSigner signer = new HmacSigner();

    String hash(String password) {
        return inTurn(() -> Argon2Hash.of(password));
    }

    /** Pays for the hash only the first time that a right password is seen. */
    boolean matches(String password, String hash) {
        Function<Proof, @Nullable Boolean> check =
                key -> inTurn(() -> Argon2Hash.matches(password, hash)) ? true : null;
        return verified.get(new Proof(hash, signer.sign(password)), check) != null;
    }

    private <T> T inTurn(Supplier<T> hashing) {
        try {
            if (hashers.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                try {
                    return hashing.get();
                } finally {
                    hashers.release();
                }
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
        throw new RequestRefusedException(
                ErrorCode.UNAVAILABLE, "Too many passwords are being checked; try again shortly", 1);
    }
}
