package dev.triptych.config;

import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.SetupException;
import dev.triptych.source.ConfigSection;
import dev.triptych.source.ConfigValue;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.security.auth.x500.X500Principal;
import org.jspecify.annotations.Nullable;

/**
 * The client certificates that sign a caller in.
 *
 * @param trust a PEM file of the authorities that issue them
 * @param users a user's id by the subject of their certificate
 */
public record CertificateSettings(Path trust, Map<X500Principal, Long> users) {
    static @Nullable CertificateSettings read(ConfigSection auth, boolean hasTls) {
        ConfigSection certificates = auth.section("certificates");
        Optional<Path> trust = certificates.get("trust", ConfigValue::existingPath);
        ConfigSection mapped = certificates.section("users");
        Map<X500Principal, Long> users = new HashMap<>();
        for (String subject : mapped.keys()) {
            mapped.get(subject, value -> Map.entry(principal(subject), userId(value)))
                    .ifPresent(user -> {
                        if (users.put(user.getKey(), user.getValue()) != null) {
                            mapped.problem(subject, "is the same subject as an earlier one");
                        }
                    });
        }
        if (!mapped.keys().isEmpty() && !certificates.has("trust")) {
            certificates.problem("trust", "is required: a PEM file of the authority that issues the certificates");
        }
        if (certificates.has("trust") && !hasTls) {
            auth.problem("certificates", "needs tls, since only the server that ends TLS sees a client's certificate");
        }
        return trust.map(file -> new CertificateSettings(file, Map.copyOf(users)))
                .orElse(null);
    }

    private static X500Principal principal(String subject) {
        try {
            X500Principal principal = new X500Principal(subject);
            if (!principal.getName().isEmpty()) {
                return principal;
            }
        } catch (IllegalArgumentException malformed) {
            // Reported below, like an empty subject.
        }
        throw new SetupException("is not a subject such as \"CN=partner,O=Example\"");
    }

    private static long userId(ConfigValue value) {
        if (!value.text().matches("[1-9]\\d{0,17}")) {
            throw new SetupException("must be the id of a user, not " + MessageText.quote(value.text()));
        }
        return Long.parseLong(value.text());
    }
}
