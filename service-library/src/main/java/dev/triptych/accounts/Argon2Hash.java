package dev.triptych.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;

/**
 * An Argon2id hash, which Bouncy Castle computes, in the PHC string format in which it is stored. The memory that a
 * hash needs is held only while it is computed.
 */
final class Argon2Hash {
    /** OWASP's recommended least: 19 MiB, two passes, one lane. */
    static final int MEMORY_KIB = 19_456;

    private static final String SETTINGS = "$argon2id$v=19$m=" + MEMORY_KIB + ",t=2,p=1$";
    private static final Pattern FORMAT =
            Pattern.compile("(\\$argon2id\\$v=19\\$m=(\\d+),t=(\\d+),p=(\\d+)\\$([^$]+)\\$)([^$]+)");

    /** Stands in for an account that does not exist, so that the answer takes as long. It matches no password. */
    static final String DECOY = blank("A".repeat(22));

    private Argon2Hash() {}

    static String of(String password) {
        return hashedLike(blank(encode(SecureHashes.random(16).getBytes(UTF_8))), password);
    }

    static boolean matches(String password, String stored) {
        return SecureHashes.same(hashedLike(stored, password), stored);
    }

    /** Today's settings and a salt, with 32 zero bytes in place of the hash. */
    private static String blank(String salt) {
        return SETTINGS + salt + "$" + encode(new byte[32]);
    }

    /** Hashes a password with the settings, the salt and the length of another hash. */
    private static String hashedLike(String other, String password) {
        Matcher parts = FORMAT.matcher(other);
        if (!parts.matches()) {
            throw new IllegalStateException(
                    "A stored password is not an Argon2id hash; 'triptych passwd' sets a new one");
        }
        Argon2BytesGenerator generator = new Argon2BytesGenerator();
        generator.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                .withVersion(Argon2Parameters.ARGON2_VERSION_13)
                .withMemoryAsKB(Integer.parseInt(parts.group(2)))
                .withIterations(Integer.parseInt(parts.group(3)))
                .withParallelism(Integer.parseInt(parts.group(4)))
                .withSalt(Base64.getDecoder().decode(parts.group(5)))
                .build());
        byte[] hash = new byte[Base64.getDecoder().decode(parts.group(6)).length];
        generator.generateBytes(password.getBytes(UTF_8), hash);
        return parts.group(1) + encode(hash);
    }

    private static String encode(byte[] bytes) {
        return Base64.getEncoder().withoutPadding().encodeToString(bytes);
    }
}
