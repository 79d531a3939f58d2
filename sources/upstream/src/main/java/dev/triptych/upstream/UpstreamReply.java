package dev.triptych.upstream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A whole reply from an upstream service, whatever its status.
 *
 * @param headers the first value of each, by its name in lower case
 * @param body decompressed; empty if there is none
 */
@SuppressWarnings("ArrayRecordComponent") // A body is large, and is never compared.
public record UpstreamReply(int status, Map<String, String> headers, byte[] body) {
    private static final int EXCERPT_BYTES = 8192;
    private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset\\s*=\\s*[\"']?([^\"';\\s]+)");

    public @Nullable String header(String name) {
        return headers.get(name.toLowerCase(Locale.ROOT));
    }

    /** The whole {@code Content-Type}; empty if there is none. */
    public String contentType() {
        return requireNonNullElse(header("Content-Type"), "");
    }

    /** Such as {@code text/xml}: in lower case, without parameters. */
    public String mediaType() {
        return contentType().split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
    }

    /** The charset that {@code Content-Type} names, which Java may not know. */
    public @Nullable String charset() {
        Matcher charset = CHARSET.matcher(contentType());
        return charset.find() ? charset.group(1) : null;
    }

    public boolean isSuccess() {
        return status / 100 == 2;
    }

    /** The start of the body, for {@link UpstreamClient#badGateway}. */
    public String excerpt() {
        return new String(body, 0, Math.min(body.length, EXCERPT_BYTES), UTF_8);
    }

    @Override
    public String toString() {
        return "HTTP " + status;
    }
}
