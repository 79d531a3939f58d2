package dev.triptych.listener;

import dev.triptych.config.HttpSettings;
import dev.triptych.config.IpRange;
import dev.triptych.http.MediaType;
import io.undertow.server.HttpServerExchange;
import io.undertow.util.AttachmentKey;
import io.undertow.util.HeaderMap;
import io.undertow.util.Headers;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the client's address and the server's public one. Forwarded headers count only from a trusted proxy. */
final class ProxyResolver {
    private static final Pattern HOST = Pattern.compile("(?:[\\w.-]{1,253}|\\[[\\p{XDigit}:.]{2,45}])(?::\\d{1,5})?");
    private static final Pattern PREFIX = Pattern.compile("(?:/[\\w.~-]{1,64}){1,8}");
    private static final Pattern REQUEST_ID = Pattern.compile("[\\w.-]{8,64}");
    private static final Pattern WITH_PORT = Pattern.compile("\\[(.*)](?::\\d+)?|([^:]*):\\d+");

    /** @param requestId the one that a trusted proxy gave, if any */
    record Peer(String address, String baseUrl, @Nullable String requestId) {}

    /** What is the same for each request of a connection that comes straight from its client. */
    private record Direct(@Nullable String host, Peer peer) {}

    private static final AttachmentKey<Direct> DIRECT = AttachmentKey.create(Direct.class);

    private final @Nullable String publicUrl;
    private final List<IpRange> trusted;

    ProxyResolver(HttpSettings settings) {
        this.publicUrl = settings.publicUrl();
        this.trusted = settings.trustedProxies();
    }

    static String authority(String host, int port) {
        return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
    }

    Peer peer(HttpServerExchange exchange) {
        String host = exchange.getRequestHeaders().getFirst(Headers.HOST);
        Direct known = exchange.getConnection().getAttachment(DIRECT);
        if (known != null && Objects.equals(known.host(), host)) {
            return known.peer();
        }
        InetAddress source = exchange.getSourceAddress().getAddress();
        if (isTrusted(source)) {
            return forwarded(exchange, source, host);
        }
        Peer peer = new Peer(source.getHostAddress(), baseUrl(exchange, exchange.getRequestScheme(), host, ""), null);
        exchange.getConnection().putAttachment(DIRECT, new Direct(host, peer));
        return peer;
    }

    /** A proxy that sets one family of headers may pass the other on as the client sent it, so they are never mixed. */
    private Peer forwarded(HttpServerExchange exchange, InetAddress source, @Nullable String ownHost) {
        HeaderMap headers = exchange.getRequestHeaders();
        boolean isStandard = Stream.of(Headers.X_FORWARDED_FOR, Headers.X_FORWARDED_HOST, Headers.X_FORWARDED_PROTO)
                .noneMatch(headers::contains);
        Function<String, List<String>> hops = name -> isStandard
                ? items(headers, "Forwarded").stream()
                        .map(hop -> MediaType.parse(";" + hop).parameters().getOrDefault(name, ""))
                        .toList()
                : items(headers, "X-Forwarded-" + name);
        InetAddress client = source;
        List<String> clients = hops.apply("for");
        for (int i = clients.size() - 1; i >= 0 && isTrusted(client); i--) {
            InetAddress hop = IpRange.literal(WITH_PORT.matcher(clients.get(i)).replaceFirst("$1$2"));
            if (hop == null) {
                break;
            }
            client = hop;
        }
        String scheme = last(hops.apply("proto"))
                .map(name -> name.toLowerCase(Locale.ROOT))
                .filter(name -> name.matches("https?"))
                .orElse(exchange.getRequestScheme());
        String host = last(hops.apply("host")).orElse(ownHost);
        Optional<String> port =
                last(hops.apply("port")).filter(number -> !number.equals(scheme.equals("https") ? "443" : "80"));
        if (host != null && port.isPresent() && !host.matches(".*:\\d+")) {
            host += ":" + port.get();
        }
        String prefix = last(hops.apply("prefix"))
                .map(path -> path.replaceFirst("/$", ""))
                .filter(PREFIX.asMatchPredicate())
                .orElse("");
        return new Peer(
                client.getHostAddress(),
                baseUrl(exchange, scheme, host, prefix),
                last(items(headers, "X-Request-Id"))
                        .filter(REQUEST_ID.asMatchPredicate())
                        .orElse(null));
    }

    private String baseUrl(HttpServerExchange exchange, String scheme, @Nullable String host, String prefix) {
        if (publicUrl != null) {
            return publicUrl;
        }
        InetSocketAddress own = exchange.getDestinationAddress();
        return scheme + "://"
                + (host != null && HOST.matcher(host).matches()
                        ? host
                        : authority(own.getAddress().getHostAddress(), own.getPort()))
                + prefix;
    }

    private boolean isTrusted(InetAddress address) {
        return trusted.stream().anyMatch(network -> network.contains(address));
    }

    private static List<String> items(HeaderMap headers, String name) {
        Collection<String> values = headers.get(name);
        return values == null
                ? List.of()
                : values.stream()
                        .flatMap(value -> Arrays.stream(value.split(",", -1)))
                        .map(String::strip)
                        .toList();
    }

    /** The nearest proxy's word; what stands before it may come from the client. */
    private static Optional<String> last(List<String> items) {
        return items.isEmpty()
                ? Optional.empty()
                : Optional.of(items.get(items.size() - 1)).filter(item -> !item.isEmpty());
    }
}
