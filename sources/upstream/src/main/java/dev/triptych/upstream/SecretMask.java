package dev.triptych.upstream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/** Takes the gateway's secrets out of an upstream's text, since servers often quote the request in an error. */
public final class SecretMask {
    private static final String MASK = "***";
    private static final Pattern SECRET_NAME = Pattern.compile("(?i)key|token|secret|auth|pass|sig|cookie|session");
    private static final int SHORTEST_UNNAMED_SECRET = 8;

    /** Longest first, so that a secret within another does not leave the rest of that one showing. */
    private final Set<String> secrets = new ConcurrentSkipListSet<>(
            Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    SecretMask(UpstreamSettings settings) {
        settings.headers().forEach(this::addIfSecret);
        addQueryOf(settings.contract());
        addQueryOf(settings.urlOrContract());
        if (settings.auth() instanceof UpstreamAuth.UsernameToken token) {
            add(token.password());
        }
    }

    /** Adds a secret, in each of the spellings in which a server may quote it. */
    public void add(String secret) {
        secrets.addAll(spellings(secret));
    }

    void remove(String secret) {
        secrets.removeAll(spellings(secret));
    }

    /** Adds a configured value, unless it is as short and plain as a tenant's name, which a reply may well hold. */
    public void addIfSecret(String name, String value) {
        if (value.length() >= SHORTEST_UNNAMED_SECRET
                || SECRET_NAME.matcher(name).find()) {
            add(value);
            add(value.replaceFirst("(?i)^(?:Bearer|Basic|Token) +", ""));
        }
    }

    public String mask(String text) {
        String masked = text;
        for (String secret : secrets) {
            masked = masked.replace(secret, MASK);
        }
        return masked;
    }

    private void addQueryOf(URI address) {
        if (address.getRawQuery() == null) {
            return;
        }
        for (String pair : address.getRawQuery().split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (parts.length == 2) {
                addIfSecret(parts[0], parts[1]);
                addIfSecret(parts[0], URLDecoder.decode(parts[1], UTF_8));
            }
        }
    }

    private static List<String> spellings(String secret) {
        if (secret.isBlank()) {
            return List.of();
        }
        String json = StringEscapeUtils.escapeJson(secret);
        return List.of(
                secret,
                URLEncoder.encode(secret, UTF_8),
                StringEscapeUtils.escapeXml10(secret),
                secret.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"),
                json,
                json.replace("\\/", "/"));
    }
}
