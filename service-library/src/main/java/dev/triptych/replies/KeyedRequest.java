package dev.triptych.replies;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.triptych.accounts.SecureHashes;
import dev.triptych.api.Caller;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * One caller's request under one {@code Idempotency-Key}. The key itself is never stored. What is stored is derived from
 * it, or encrypted with it, since a request can hold a password, and a reply a token.
 */
public final class KeyedRequest {
    private static final String MAC = "HmacSHA256";
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;
    private static final SecureRandom RANDOM = new SecureRandom();

    final String caller;
    final @Nullable Long userId;
    final String id;
    final String requestHash;
    private final SecretKeySpec replyKey;

    /**
     * Derives all that is stored.
     *
     * @param fingerprint a digest of whatever makes this request the same as another
     */
    public KeyedRequest(Caller caller, String key, byte[] fingerprint) {
        this.caller =
                caller.id() == null ? "subject " + SecureHashes.hex("SHA-256", caller.name()) : "user " + caller.id();
        this.userId = caller.id();
        this.id = HexFormat.of().formatHex(derive(key, "id", new byte[0]));
        this.requestHash = HexFormat.of().formatHex(derive(key, "request", fingerprint));
        this.replyKey = new SecretKeySpec(derive(key, "reply", fingerprint), "AES");
    }

    private byte[] derive(String key, String purpose, byte[] input) {
        try {
            Mac mac = Mac.getInstance(MAC);
            mac.init(new SecretKeySpec(key.getBytes(UTF_8), MAC));
            mac.update((purpose + "\n" + caller + "\n").getBytes(UTF_8));
            return mac.doFinal(input);
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    byte[] encrypt(byte[] reply) {
        byte[] nonce = new byte[NONCE_BYTES];
        RANDOM.nextBytes(nonce);
        byte[] sealed = crypt(Cipher.ENCRYPT_MODE, nonce, reply, 0);
        return ByteBuffer.allocate(NONCE_BYTES + sealed.length)
                .put(nonce)
                .put(sealed)
                .array();
    }

    byte[] decrypt(byte[] stored) {
        return crypt(Cipher.DECRYPT_MODE, stored, stored, NONCE_BYTES);
    }

    private byte[] crypt(int mode, byte[] nonce, byte[] input, int start) {
        try {
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(mode, replyKey, new GCMParameterSpec(TAG_BITS, nonce, 0, NONCE_BYTES));
            return cipher.doFinal(input, start, input.length - start);
        } catch (GeneralSecurityException damaged) {
            throw new IllegalStateException("A stored reply is damaged", damaged);
        }
    }
}
