package dev.triptych.upstream;

import dev.triptych.catalog.SetupException;
import dev.triptych.source.ConfigSection;
import dev.triptych.source.ConfigValue;
import dev.triptych.tls.PemFiles;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * The PEM files of {@code upstream.tls}.
 *
 * @param trust the authorities to trust, in place of the JDK's
 * @param certificate the gateway's own, for an upstream that asks for one
 * @param password opens the key, if it is encrypted
 */
public record UpstreamTls(
        @Nullable Path trust,
        @Nullable Path certificate,
        @Nullable Path key,
        String password) {
    static final UpstreamTls DEFAULT = new UpstreamTls(null, null, null, "");

    static UpstreamTls read(ConfigSection tls) {
        if (tls.has("certificate") && !tls.has("key")) {
            tls.problem("key", "is required with 'certificate'");
        } else if (tls.has("key") && !tls.has("certificate")) {
            tls.problem("certificate", "is required with 'key'");
        }
        return new UpstreamTls(
                tls.get("trust", ConfigValue::existingPath).orElse(null),
                tls.get("certificate", ConfigValue::existingPath).orElse(null),
                tls.get("key", ConfigValue::existingPath).orElse(null),
                tls.text("password").orElse(""));
    }

    SSLContext context() {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(
                    certificate == null || key == null
                            ? null
                            : PemFiles.keyManagers(certificate, key, password.toCharArray(), "upstream.tls"),
                    trust == null ? null : PemFiles.trustManagers(trust, "upstream.tls.trust"),
                    null);
            return context;
        } catch (GeneralSecurityException unusable) {
            throw new SetupException("upstream.tls cannot be used: " + unusable.getMessage());
        }
    }

    @Override
    public String toString() {
        return "UpstreamTls";
    }
}
