package dev.triptych.config;

import dev.triptych.catalog.SetupException;
import dev.triptych.source.ConfigSection;
import dev.triptych.source.ConfigValue;
import inet.ipaddr.IPAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How the server meets the network.
 *
 * @param publicUrl with no trailing slash; null to use each request's own address
 * @param origins those whose pages may call; {@code *} stands for any
 * @param gzip whether replies are compressed for clients that ask for it
 * @param idle how long a connection may wait with no request
 * @param transfer how long a request may take to arrive, and its reply to be read
 * @param inFlight how many requests may run or wait for a worker
 * @param drain how long a shutdown waits for them
 */
public record HttpSettings(
        String host,
        int port,
        @Nullable String publicUrl,
        List<IPAddress> trustedProxies,
        Set<String> origins,
        @Nullable TlsSettings tls,
        @Nullable CertificateSettings certificates,
        List<PathAlias> aliases,
        boolean gzip,
        int connections,
        int headerBytes,
        Duration idle,
        Duration transfer,
        int inFlight,
        int workers,
        Duration drain) {
    private static final int DAY = 86_400;

    static HttpSettings read(ConfigSection root) {
        ConfigSection limits = root.section("limits");
        ConfigSection paths = root.section("aliases").section("paths");
        ConfigSection tls = root.section("tls");
        return new HttpSettings(
                root.text("host").orElse("127.0.0.1"),
                root.number("port", 8080, 0, 65_535),
                root.get("public-url", HttpSettings::publicUrl).orElse(null),
                root.list("trusted-proxies", IpAddresses::range),
                Set.copyOf(root.section("cors").list("origins", HttpSettings::origin)),
                TlsSettings.read(tls),
                CertificateSettings.read(root.section("auth"), tls.has("keystore") || tls.has("certificate")),
                paths.keys().stream()
                        .flatMap(from -> paths.get(from, to -> PathAlias.of(from, to.text())).stream())
                        .sorted(PathAlias.MOST_SPECIFIC_FIRST)
                        .toList(),
                root.flag("gzip").orElse(true),
                limits.number("connections", 4096, 1, 1_000_000),
                limits.number("header-bytes", 65_536, 1024, 1 << 24),
                Duration.ofSeconds(limits.number("idle-seconds", 60, 1, DAY)),
                Duration.ofSeconds(limits.number("request-seconds", 30, 1, DAY)),
                limits.number("in-flight", 1024, 1, 1_000_000),
                limits.number("workers", 32, 1, 10_000),
                Duration.ofSeconds(limits.number("drain-seconds", 25, 0, DAY)));
    }

    /** The paths that exist only as aliases. */
    public List<String> aliasedPaths() {
        return aliases.stream().map(PathAlias::path).toList();
    }

    static URI webAddress(ConfigValue value) {
        try {
            URI uri = new URI(value.text());
            if (value.text().matches("(?i)https?://[!-~]+")
                    && uri.getRawAuthority() != null
                    && !uri.getRawAuthority().contains("@")) {
                return uri;
            }
        } catch (URISyntaxException malformed) {
            // Reported below, like any other text that is not an address.
        }
        throw new SetupException("must be an address such as https://api.example.org");
    }

    private static String publicUrl(ConfigValue value) {
        URI uri = webAddress(value);
        if (uri.getRawQuery() != null || uri.getRawFragment() != null) {
            throw new SetupException("must have no query and no fragment");
        }
        return value.text().replaceFirst("/+$", "");
    }

    /** As a browser spells it: in lower case, with no path and no default port. */
    private static String origin(ConfigValue value) {
        if (value.text().equals("*")) {
            return "*";
        }
        if (!value.text().matches("(?i)[a-z][a-z0-9+.-]*://[\\w.:\\[\\]-]+/?")) {
            throw new SetupException("must list origins such as https://app.example.org, with no path, or \"*\"");
        }
        return value.text()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("/$", "")
                .replaceFirst("^(http://.*):80$|^(https://.*):443$", "$1$2");
    }
}
