package dev.triptych.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** An HMAC under a key that only this process knows. */
public final class HmacSigner {
    private static final String ALGORITHM = "HmacSHA256";

    @SuppressWarnings("ThreadLocalUsage") // Each signer has a key of its own.
    private final ThreadLocal<Mac> macs;

    public HmacSigner() {
        byte[] key = SecureHashes.random(32).getBytes(UTF_8);
        macs = ThreadLocal.withInitial(() -> {
            try {
                Mac mac = Mac.getInstance(ALGORITHM);
                mac.init(new SecretKeySpec(key, ALGORITHM));
                return mac;
            } catch (GeneralSecurityException impossible) {
                throw new IllegalStateException(impossible);
            }
        });
    }

    public String sign(String text) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(macs.get().doFinal(text.getBytes(UTF_8)));
    }
}
