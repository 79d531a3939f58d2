package dev.triptych.listener;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.catalog.SetupException;
import dev.triptych.config.HttpSettings;
import dev.triptych.config.Settings;
import dev.triptych.http.Endpoint;
import dev.triptych.monitor.Monitor;
import io.undertow.Undertow;
import io.undertow.UndertowOptions;
import io.undertow.server.DefaultByteBufferPool;
import io.undertow.server.handlers.HttpContinueReadHandler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.xnio.OptionMap;
import org.xnio.Options;
import org.xnio.Xnio;
import org.xnio.XnioWorker;

/** The one port that Triptych listens on. */
public final class Listener implements AutoCloseable {
    private static final int BUFFER_BYTES = 16 * 1024 - 20;

    private final HttpSettings settings;
    private final Traffic traffic;
    private final XnioWorker worker;
    private final Undertow undertow;
    private final String url;

    /**
     * Starts listening.
     *
     * @param endpoints by the first segment of their addresses; the one under "" gets all others
     */
    public Listener(Settings all, Map<String, Endpoint> endpoints, Monitor monitor) {
        settings = all.http();
        traffic = new Traffic(settings.inFlight());
        Authorization authorization = new Authorization(all.accounts().digest());
        Origins origins = new Origins(settings.origins());
        Visit.Parts parts = new Visit.Parts(
                new Addresses(endpoints, settings.aliases()),
                new Proxies(settings),
                origins,
                authorization,
                new Sender(origins, authorization),
                new Memory(Runtime.getRuntime().maxMemory()),
                traffic,
                monitor,
                all.limits(),
                settings.transfer());
        SSLContext tls = settings.tls() == null ? null : Tls.context(settings.tls());
        worker = newWorker(settings);
        undertow = Undertow.builder()
                .addListener(new Undertow.ListenerBuilder()
                        .setType(tls == null ? Undertow.ListenerType.HTTP : Undertow.ListenerType.HTTPS)
                        .setHost(settings.host())
                        .setPort(settings.port())
                        .setSslContext(tls))
                .setWorker(worker)
                .setByteBufferPool(new DefaultByteBufferPool(true, BUFFER_BYTES, 256, 4))
                .setSocketOption(Options.CONNECTION_HIGH_WATER, settings.connections())
                .setSocketOption(Options.CONNECTION_LOW_WATER, settings.connections())
                .setServerOption(UndertowOptions.NO_REQUEST_TIMEOUT, (int)
                        settings.idle().toMillis())
                .setServerOption(UndertowOptions.REQUEST_PARSE_TIMEOUT, (int)
                        settings.transfer().toMillis())
                .setServerOption(UndertowOptions.MAX_HEADER_SIZE, settings.headerBytes())
                // Undertow would answer these with an empty 400; the endpoints say what is wrong instead.
                .setServerOption(UndertowOptions.MAX_ENTITY_SIZE, -1L)
                .setServerOption(UndertowOptions.MAX_PARAMETERS, settings.headerBytes())
                .setServerOption(UndertowOptions.DECODE_URL, false)
                .setServerOption(UndertowOptions.ALLOW_UNESCAPED_CHARACTERS_IN_URL, true)
                .setServerOption(UndertowOptions.ALWAYS_SET_KEEP_ALIVE, false)
                .setHandler(new HttpContinueReadHandler(exchange -> new Visit(exchange, parts).begin()))
                .build();
        start();
        InetSocketAddress bound =
                (InetSocketAddress) undertow.getListenerInfo().get(0).getAddress();
        url = (tls == null ? "http://" : "https://") + Proxies.authority(settings.host(), bound.getPort());
    }

    /**
     * Checks what can be checked without listening.
     *
     * @throws SetupException if the certificate or its key is unusable
     */
    public static void check(HttpSettings settings) {
        if (settings.tls() != null) {
            Tls.context(settings.tls());
        }
    }

    private static XnioWorker newWorker(HttpSettings settings) {
        try {
            return Xnio.getInstance(Undertow.class.getClassLoader())
                    .createWorker(OptionMap.builder()
                            .set(Options.WORKER_NAME, "triptych")
                            .set(
                                    Options.WORKER_IO_THREADS,
                                    Math.max(2, Runtime.getRuntime().availableProcessors()))
                            .set(Options.WORKER_TASK_CORE_THREADS, settings.workers())
                            .set(Options.WORKER_TASK_MAX_THREADS, settings.workers())
                            .getMap());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void start() {
        try {
            undertow.start();
        } catch (RuntimeException failure) {
            worker.shutdown();
            String reason = failure.getCause() instanceof UnknownHostException
                    ? "the host is not known"
                    : requireNonNullElse(failure.getCause(), failure).getMessage();
            throw new SetupException("Cannot listen on " + Proxies.authority(settings.host(), settings.port()) + ": "
                    + reason + ". Choose another --port or --host.");
        }
    }

    public String url() {
        return url;
    }

    /** Refuses new requests, waits for those in flight, and stops. */
    @Override
    public void close() {
        traffic.drain(settings.drain());
        undertow.stop();
        worker.shutdownNow();
    }
}
