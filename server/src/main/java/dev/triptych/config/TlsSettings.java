package dev.triptych.config;

import dev.triptych.source.ConfigSection;
import dev.triptych.source.ConfigValue;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The server's certificate and key.
 *
 * @param file a keystore, or with {@code key} a PEM file of the certificate chain
 * @param password of the keystore, or of an encrypted key; empty for none
 */
public record TlsSettings(Path file, @Nullable Path key, String password) {
    static @Nullable TlsSettings read(ConfigSection tls) {
        Optional<Path> certificate = tls.get("certificate", ConfigValue::existingPath);
        Optional<Path> key = tls.get("key", ConfigValue::existingPath);
        Optional<Path> keystore = tls.get("keystore", ConfigValue::existingPath);
        String password = tls.text("password").orElse("");
        if (tls.has("keystore") && (tls.has("certificate") || tls.has("key"))) {
            tls.problem("keystore", "cannot be used together with certificate and key");
        } else if (tls.has("certificate") != tls.has("key")) {
            tls.problem(tls.has("key") ? "certificate" : "key", "is required too; one PEM file may hold both");
        } else if (tls.has("password") && !tls.has("keystore") && !tls.has("key")) {
            tls.problem("password", "needs a keystore, or a certificate and a key");
        }
        return keystore.or(() -> certificate)
                .map(file -> new TlsSettings(file, key.orElse(null), password))
                .orElse(null);
    }

    @Override
    public String toString() {
        return "TlsSettings";
    }
}
