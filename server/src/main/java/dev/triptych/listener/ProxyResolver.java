package dev.triptych.listener;

import dev.triptych.config.HttpSettings;
import dev.triptych.config.IpAddresses;
import inet.ipaddr.IPAddress;
import io.undertow.server.HttpServerExchange;
import io.undertow.util.AttachmentKey;
import io.undertow.util.Headers;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out the client's address and the server's public one. Forwarded headers count only from a trusted proxy. */
final class ProxyResolver {
    private static final Pattern HOST = Pattern.compile("(?:[\\w.-]{1,253}|\\[[\\p{XDigit}:.]{2,45}])(?::\\d{1,5})?");
    private static final Pattern PREFIX = Pattern.compile("(?:/[\\w.~-]{1,64}){1,8}");
    private static final Pattern REQUEST_ID = Pattern.compile("[\\w.-]{8,64}");
    private static final Pattern WITH_PORT = Pattern.compile("^\\[(.*)](?::\\d+)?$|^([^:]*):\\d+$");

    /** @param requestId the one that a trusted proxy gave, if any */
    record Peer(String address, String baseUrl, @Nullable String requestId) {}

    /** What is the same for each request of a connection that comes straight from its client. */
    private record Direct(ProxyResolver resolver, @Nullable String host, Peer peer) {}

    private static final AttachmentKey<Direct> DIRECT = AttachmentKey.create(Direct.class);

    private final @Nullable String publicUrl;
    private final List<IPAddress> trusted;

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
        if (known != null && equals(known.resolver()) && Objects.equals(known.host(), host)) {
            return known.peer();
        }
        InetAddress source = exchange.getSourceAddress().getAddress();
        if (!trusted.isEmpty() && isTrusted(IpAddresses.of(source))) {
            return forwarded(exchange, IpAddresses.of(source), host);
        }
        Peer peer = new Peer(source.getHostAddress(), baseUrl(exchange, exchange.getRequestScheme(), host, ""), null);
        exchange.getConnection().putAttachment(DIRECT, new Direct(this, host, peer));
        return peer;
    }

    private Peer forwarded(HttpServerExchange exchange, IPAddress source, @Nullable String ownHost) {
        ForwardedHeaders headers = new ForwardedHeaders(exchange.getRequestHeaders());
        List<String> senders = headers.entries("for");
        IPAddress client = source;
        int proxies = 1;
        for (int i = senders.size() - 1; i >= 0 && isTrusted(client); i--) {
            proxies = senders.size() - i;
            IPAddress sender =
                    IpAddresses.single(WITH_PORT.matcher(senders.get(i)).replaceFirst("$1$2"));
            if (sender == null) {
                break;
            }
            client = sender;
        }
        return new Peer(
                client.toInetAddress().getHostAddress(),
                forwardedUrl(exchange, headers, proxies, ownHost),
                headers.requestId().filter(REQUEST_ID.asMatchPredicate()).orElse(null));
    }

    private String forwardedUrl(
            HttpServerExchange exchange, ForwardedHeaders headers, int proxies, @Nullable String ownHost) {
        String scheme = headers.outermost("proto", proxies)
                .map(name -> name.toLowerCase(Locale.ROOT))
                .filter(name -> name.matches("https?"))
                .orElse(exchange.getRequestScheme());
        String host = headers.outermost("host", proxies).orElse(ownHost);
        String usualPort = scheme.equals("https") ? "443" : "80";
        String port = headers.outermost("port", proxies).orElse(usualPort);
        if (host != null && !port.equals(usualPort) && !host.matches(".*:\\d+")) {
            host += ":" + port;
        }
        String prefix = headers.outermost("prefix", proxies)
                .map(path -> path.replaceFirst("/$", ""))
                .filter(PREFIX.asMatchPredicate())
                .orElse("");
        return baseUrl(exchange, scheme, host, prefix);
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

    private boolean isTrusted(IPAddress address) {
        return trusted.stream().anyMatch(range -> range.contains(address));
    }
}
