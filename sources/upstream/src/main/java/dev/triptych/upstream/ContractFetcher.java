package dev.triptych.upstream;

import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.SetupException;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.core5.http.HttpHost;
import org.jspecify.annotations.Nullable;

/**
 * Loads a contract and what it imports, each once. A contract in a file may import only files. One at a URL may import
 * only from its own origin and from the allowed hosts. Every failure is a {@link SetupException}.
 */
public final class ContractFetcher implements AutoCloseable {
    private static final int LARGEST_DOCUMENT = 32 << 20;
    private static final long LARGEST_CONTRACT = 64 << 20;
    private static final int MOST_DOCUMENTS = 2000;
    private static final int MOST_REDIRECTS = 5;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    private final UpstreamSettings settings;
    private final SecretMask secrets;
    private final Map<URI, ContractDocument> loaded = new HashMap<>();
    private long bytesLoaded;
    private @Nullable Connection connection;

    private record Connection(HttpTransport transport, RequestSigner signer) {}

    private ContractFetcher(UpstreamSettings settings) {
        this.settings = settings;
        this.secrets = new SecretMask(settings);
    }

    public static ContractFetcher open(UpstreamSettings settings) {
        return new ContractFetcher(settings);
    }

    /** The contract itself. */
    public ContractDocument root() {
        return load(settings.contract());
    }

    /**
     * A document that another refers to.
     *
     * @param from the address of the document that holds the reference
     * @param reference as it is written there; a fragment is ignored
     */
    public ContractDocument fetch(URI from, String reference) {
        URI address = resolve(from, reference);
        requireAllowed(address, HttpAddresses.label(from) + " imports ");
        return load(address);
    }

    private static URI resolve(URI from, String reference) {
        String written =
                reference.strip().replaceFirst("#.*", "").replace(" ", "%20").replace('\\', '/');
        if (written.isEmpty()) {
            return from;
        }
        try {
            // URI.resolve follows RFC 2396, which drops the file's name before a bare query, and needs a path.
            if (written.startsWith("?")) {
                return new URI(HttpAddresses.withoutQuery(from) + written);
            }
            URI base = from.getRawPath().isEmpty() ? from.resolve("/") : from;
            return base.resolve(new URI(written)).normalize();
        } catch (URISyntaxException malformed) {
            throw new SetupException(HttpAddresses.label(from) + " refers to " + MessageText.quote(reference)
                    + ", which is not a valid address");
        }
    }

    private void requireAllowed(URI address, String referrer) {
        String reference = referrer + HttpAddresses.label(address);
        if (UpstreamSettings.isFile(settings.contract())) {
            if (!UpstreamSettings.isFile(address) || address.getRawAuthority() != null || address.isOpaque()) {
                throw new SetupException(reference + ", but nothing is fetched for a contract in a file."
                        + " Save the contract with its imports by 'triptych import URL --out DIR', and use that copy.");
            }
            return;
        }
        HttpHost origin;
        try {
            origin = HttpAddresses.origin(HttpAddresses.parse(address.toString()));
        } catch (SetupException notHttp) {
            throw new SetupException(referrer + "an address that is not a plain http or https URL,"
                    + " and a contract at a URL may use no other.");
        }
        if (!origin.equals(HttpAddresses.origin(settings.contract())) && !isListed(origin)) {
            throw new SetupException(reference + ", which is on another origin. If you trust it, allow it with"
                    + " --allow-host " + origin.toHostString() + " or upstream.allow-hosts.");
        }
    }

    private boolean isListed(HttpHost origin) {
        String withPort = origin.toHostString();
        return settings.allowHosts().contains(withPort)
                || settings.allowHosts().contains(withPort.substring(0, withPort.lastIndexOf(':')));
    }

    private ContractDocument load(URI address) {
        ContractDocument document = loaded.get(address);
        if (document != null) {
            return document;
        }
        document = UpstreamSettings.isFile(address) ? read(address) : download(address);
        bytesLoaded += document.bytes().length;
        if (loaded.size() >= MOST_DOCUMENTS || bytesLoaded > LARGEST_CONTRACT) {
            throw new SetupException(HttpAddresses.label(settings.contract()) + " imports more than " + MOST_DOCUMENTS
                    + " documents, or more than " + (LARGEST_CONTRACT >> 20) + " MB");
        }
        loaded.put(address, document);
        return document;
    }

    private static ContractDocument read(URI address) {
        Path file = Path.of(HttpAddresses.withoutQuery(address));
        try {
            if (!Files.isRegularFile(file)) {
                throw new SetupException("cannot read " + file + ": there is no such file");
            }
            if (Files.size(file) > LARGEST_DOCUMENT) {
                throw new SetupException(file + " is larger than " + (LARGEST_DOCUMENT >> 20) + " MB");
            }
            return new ContractDocument(address, Files.readAllBytes(file), null);
        } catch (IOException unreadable) {
            throw new SetupException("cannot read " + file + ": " + unreadable);
        }
    }

    private ContractDocument download(URI first) {
        Deadline deadline = new Deadline(settings.timeout());
        URI address = first;
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            UpstreamReply reply = get(address, deadline);
            String location = reply.header("Location");
            if (reply.isSuccess()) {
                return new ContractDocument(address, reply.body(), reply.charset());
            }
            if (location == null || !REDIRECTS.contains(reply.status())) {
                throw cannotFetch(address, "the server answered HTTP " + reply.status());
            }
            URI next = resolve(address, location);
            requireAllowed(next, HttpAddresses.label(address) + " redirects to ");
            address = next;
        }
        throw cannotFetch(first, "it redirects more than " + MOST_REDIRECTS + " times");
    }

    private UpstreamReply get(URI address, Deadline deadline) {
        Connection open = connection();
        // The credentials are the service's, so a server that only holds documents does not get them.
        boolean isService = HttpAddresses.origin(address).equals(HttpAddresses.origin(settings.urlOrContract()));
        try {
            HttpUriRequestBase request = request(address);
            if (isService) {
                open.signer().addFixed(request);
            }
            UpstreamReply reply = open.transport().exchange(request, deadline, LARGEST_DOCUMENT, bytes -> {});
            if (reply.status() == 401 && isService && open.signer().usesTokens()) {
                request = request(address);
                open.signer().sign(request, deadline);
                return open.transport().exchange(request, deadline, LARGEST_DOCUMENT, bytes -> {});
            }
            return reply;
        } catch (TransportException failure) {
            throw cannotFetch(
                    address,
                    reason(failure) + ". To start without the server, save the contract with"
                            + " 'triptych import URL --out DIR' while it is up");
        } catch (TokenException failure) {
            throw cannotFetch(address, "it needs a token, and " + failure.cause());
        }
    }

    private String reason(TransportException failure) {
        if (failure.kind() == TransportException.Kind.TIMED_OUT) {
            return "it did not arrive within " + settings.timeout().toSeconds() + " s";
        }
        return failure.cause().replaceFirst("^[\\w.]+Exception: ", "");
    }

    private static HttpUriRequestBase request(URI address) {
        return HttpTransport.request("GET", address, Map.of("Accept", "*/*"), null);
    }

    private Connection connection() {
        if (connection == null) {
            HttpTransport transport = new HttpTransport(settings);
            connection = new Connection(transport, new RequestSigner(settings, transport, secrets));
        }
        return connection;
    }

    private SetupException cannotFetch(URI address, String reason) {
        return new SetupException(secrets.mask("cannot fetch " + HttpAddresses.label(address) + ": " + reason + "."));
    }

    @Override
    public void close() {
        if (connection != null) {
            connection.transport().close();
        }
    }
}
