package dev.triptych.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;

/** The JDK's hashes and random numbers, as text. */
public final class SecureHashes {
    private static final SecureRandom RANDOM = new SecureRandom();

    private SecureHashes() {}

    /** The digest of the text's UTF-8, in hexadecimal. */
    public static String hex(String algorithm, String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** That many random bytes, spelt so that they fit in a URL, a header or a cookie. */
    public static String random(int bytes) {
        byte[] value = new byte[bytes];
        RANDOM.nextBytes(value);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(value);
    }

    /** Compares in a time that does not tell where two secrets differ. */
    public static boolean same(String a, String b) {
        return MessageDigest.isEqual(a.getBytes(UTF_8), b.getBytes(UTF_8));
    }

    static int lengthOfRandom(int bytes) {
        return (bytes * 4 + 2) / 3;
    }

    /** A token or a key is random and long, so a quick hash is enough. */
    static String ofToken(String token) {
        return hex("SHA-256", token);
    }
}
