package dev.triptych.listener;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.config.ConfigSources;
import dev.triptych.config.ServerSettings;
import dev.triptych.http.Endpoint;
import dev.triptych.http.Reply;
import dev.triptych.http.ReplyStream;
import dev.triptych.http.Request;
import dev.triptych.monitor.CallMonitor;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.net.URLConnection;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The listener on a real socket, in front of endpoints that do just what each case needs. */
class HttpListenerTest {
    private static final CallMonitor MONITOR = new CallMonitor(null);
    private static final BlockingQueue<Counting> STREAMS = new LinkedBlockingQueue<>();
    private static HttpListener listener;

    private record Stub(Function<Request, Reply> answer) implements Endpoint {
        @Override
        public Reply handle(Request request) {
            return answer.apply(request);
        }

        @Override
        public Reply refuse(Request request, ServiceException failure) {
            return text(
                    failure.code() == ErrorCode.UNAUTHENTICATED ? 401 : 400,
                    Thread.currentThread().getName());
        }
    }

    /** Chunks of 64 KiB, as many as the query says; a minus sign makes it fail after them. */
    private static final class Counting implements ReplyStream {
        final int chunks;
        final AtomicInteger made = new AtomicInteger();
        final Semaphore closes = new Semaphore(0);

        Counting(int chunks) {
            this.chunks = chunks;
        }

        @Override
        public ByteBuffer next() {
            if (made.getAndIncrement() < Math.abs(chunks)) {
                return ByteBuffer.wrap("x".repeat(65_536).getBytes(UTF_8));
            }
            if (chunks < 0) {
                throw new ServiceException(ErrorCode.UNAVAILABLE, "gone");
            }
            return null;
        }

        @Override
        public void close() {
            closes.release();
        }

        void assertClosedOnce() throws InterruptedException {
            assertThat(closes.tryAcquire(60, TimeUnit.SECONDS)).isTrue();
            assertThat(closes.availablePermits()).isZero();
        }
    }

    private static Reply text(int status, String body) {
        return Reply.of(status, "text/plain", body.getBytes(UTF_8));
    }

    private static Endpoint saying(String name) {
        return new Stub(request -> text(200, name + " " + request.path()));
    }

    @BeforeAll
    static void start() {
        Map<String, Endpoint> own = Map.of(
                "",
                saying("root"),
                "rest",
                saying("rest"),
                "admin",
                saying("admin"),
                "who",
                new Stub(request -> text(200, request.context().address() + " " + request.baseUrl())),
                "large",
                new Stub(request -> text(200, "x".repeat(5000)).with("ETag", "\"t\"")),
                "same",
                new Stub(request -> Reply.empty(304).with("ETag", "\"t\"")),
                "stream",
                new Stub(request -> {
                    Counting stream = new Counting(Integer.parseInt(request.query()));
                    STREAMS.add(stream);
                    return text(200, "start").followedBy(stream);
                }));
        Map<String, Endpoint> originals = Map.of(
                "", saying("whole"),
                "/a", saying("a"),
                "/a/b", saying("b"),
                "/rest/old", saying("old"),
                "/echo",
                        new Stub(request ->
                                text(200, request.body().bytes().length + " " + request.header("Content-Encoding"))),
                "/own",
                        new Stub(request -> text(401, "x".repeat(5000))
                                .with("www-authenticate", "Custom")
                                .with("Content-Length", "7")
                                .with("Transfer-Encoding", "chunked")
                                .with("Bad Name", "x")
                                .with("X-Text", "a\r\nX-Injected: b")));
        ServerSettings settings = ServerSettings.read(
                new ConfigSources(
                        null,
                        Map.of("port", "0", "limits.workers", "1", "trusted-proxies", "127.0.0.1,10.1.2.3/8,fd00::/8"),
                        Map.of()),
                Map.of());
        listener = new HttpListener(settings, new EndpointTable(own, originals), tokens -> Map.of(), MONITOR);
    }

    @AfterAll
    static void stop() {
        listener.close();
        MONITOR.close();
    }

    private static Socket send(String request) throws IOException {
        Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(listener.url()).getPort());
        socket.setSoTimeout(60_000);
        socket.getOutputStream().write(request.getBytes(ISO_8859_1));
        return socket;
    }

    private static String exchange(String request) throws IOException {
        try (Socket socket = send(request)) {
            return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
        }
    }

    private static String get(String path, String... headers) throws IOException {
        return exchange("GET " + path + " HTTP/1.1\r\nHost: h\r\nConnection: close\r\n"
                + Arrays.stream(headers).map(header -> header + "\r\n").collect(joining()) + "\r\n");
    }

    @ParameterizedTest
    @CsvSource({
        "/a, a /a",
        "/a/, a /a/",
        "/a;x=1/c, a /a;x=1/c",
        "/a/b/v2/c%20d/, b /a/b/v2/c%20d/",
        "/a/bc, a /a/bc",
        "/ab, whole /ab",
        "/, whole /",
        "/rest/users/, rest /users",
        "/rest/old/1, old /rest/old/1",
        "/admin/reload, admin /reload",
        "/admin/users, whole /admin/users"
    })
    void theLongestOriginalPathWinsAndTheRootComesLast(String path, String answer) throws IOException {
        assertThat(get(path)).endsWith("\r\n\r\n" + answer);
    }

    @Test
    void anOriginalReplyKeepsItsOwnHeadersButNotItsFraming() throws IOException {
        assertThat(get("/own", "Accept-Encoding: gzip"))
                .containsIgnoringCase("WWW-Authenticate: Custom\r\n")
                .contains("Content-Length: 5000\r\n")
                .doesNotContain("Basic", "chunked", "gzip", "Bad Name", "\nX-Injected");
    }

    @Test
    void onlyAnOriginalPathMayHaveASchemeOfItsOwn() throws IOException {
        assertThat(get("/a", "Authorization: Hawk id=1")).startsWith("HTTP/1.1 200");
        assertThat(get("/rest", "Authorization: Hawk id=1"))
                .startsWith("HTTP/1.1 401")
                .as("the refusal is written on a worker")
                .contains("triptych task-");
    }

    @Test
    void anOriginalPathGetsAGzipFileAsItIs() throws IOException {
        ByteBuffer packed = ContentCoding.gzip(ByteBuffer.wrap(new byte[500]));
        int length = packed.remaining();
        String start = "POST /echo HTTP/1.1\r\nHost: h\r\nConnection: close\r\nContent-Length: " + length + "\r\n";
        String body = "\r\n" + ISO_8859_1.decode(packed);
        assertThat(exchange(start + body)).endsWith(length + " null");
        assertThat(exchange(start + "Content-Encoding: gzip\r\n" + body)).endsWith("500 null");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStreamArrivesWhole(boolean gzip) throws Exception {
        URLConnection connection =
                URI.create(listener.url() + "/stream?40").toURL().openConnection();
        connection.setRequestProperty("Accept-Encoding", gzip ? "gzip" : "identity");
        try (InputStream raw = connection.getInputStream();
                InputStream in = gzip ? new GZIPInputStream(raw) : raw) {
            assertThat(in.readAllBytes()).hasSize(5 + 40 * 65_536);
        }
        STREAMS.take().assertClosedOnce();
    }

    @Test
    void aStreamThatFailsNeverLooksWhole() throws Exception {
        assertThat(get("/stream?2")).endsWith("\r\n0\r\n\r\n");
        STREAMS.take().assertClosedOnce();
        assertThat(get("/stream?-2"))
                .startsWith("HTTP/1.1 200")
                .contains("chunked")
                .doesNotContain("\r\n0\r\n");
        STREAMS.take().assertClosedOnce();
        assertThat(exchange("GET /stream?2 HTTP/1.0\r\nConnection: keep-alive\r\n\r\n"))
                .endsWith("start" + "x".repeat(131_072));
        STREAMS.take().assertClosedOnce();
        assertThatThrownBy(() -> exchange("GET /stream?-2 HTTP/1.0\r\n\r\n")).isInstanceOf(SocketException.class);
        STREAMS.take().assertClosedOnce();
    }

    @Test
    void aClientThatDoesNotReadHoldsNoWorkerAndLittleOfTheStream() throws Exception {
        Counting stream;
        try (Socket slow = send("GET /stream?1000000 HTTP/1.1\r\nHost: h\r\n\r\n")) {
            assertThat(slow.getInputStream().read()).isEqualTo('H');
            stream = STREAMS.take();
            for (int i = 0; i < 20; i++) {
                assertThat(get("/a")).startsWith("HTTP/1.1 200");
            }
        }
        stream.assertClosedOnce();
        assertThat(stream.made.get()).isLessThan(1000);
    }

    @Test
    void aHeadClosesTheStreamUnread() throws Exception {
        assertThat(exchange("HEAD /stream?3 HTTP/1.1\r\nHost: h\r\nConnection: close\r\n\r\n"))
                .startsWith("HTTP/1.1 200")
                .doesNotContain("start", "Content-Length: 0");
        Counting stream = STREAMS.take();
        stream.assertClosedOnce();
        assertThat(stream.made.get()).isZero();
    }

    @Test
    void anOldClientIsToldThatItsConnectionStaysOpen() throws IOException {
        assertThat(exchange("GET /a HTTP/1.0\r\nConnection: Keep-Alive\r\n\r\nGET /a/b HTTP/1.0\r\n\r\n"))
                .containsOnlyOnce("Connection: keep-alive")
                .endsWith("b /a/b");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "gzip|true",
                "x-gzip|true",
                "gzip;q=0.1|true",
                "gzip, identity|true",
                "gzip;q=0.1, identity|false",
                "gzip;q=0.1, *;q=0.5|false",
                "gzip;q=0|false",
                "*|false",
                "identity;q=0, *|true",
                "br|false"
            })
    void weightsDecideTheCoding(String accepted, boolean compressed) throws IOException {
        assertThat(get("/large", "Accept-Encoding: " + accepted).contains("Content-Encoding: gzip"))
                .isEqualTo(compressed);
    }

    @Test
    void notModifiedVariesAsTheFullReplyDoes() throws IOException {
        assertThat(get("/same")).startsWith("HTTP/1.1 304").contains("Vary: Accept-Encoding");
    }

    @Test
    void aSpareLineBreakIsIgnoredWheneverItComes() throws IOException {
        String post = "POST /echo HTTP/1.1\r\nHost: h\r\nContent-Length: 4\r\n\r\n\r\nab";
        String chunked = "POST /echo HTTP/1.1\r\nHost: h\r\nTransfer-Encoding: chunked\r\n\r\n4\r\n\r\nab\r\n0\r\n\r\n";
        String last = "GET /a HTTP/1.0\r\n\r\n";
        assertThat(exchange("\r\n" + post + "\r\n" + chunked + "\r\n" + post + "\n" + last))
                .containsPattern("(?s)(4 null.*){3}a /a$");
        for (List<String> parts : List.of(List.of("\r\n", ""), List.of("", "\r\n"), List.of("\r", "\n"))) {
            try (Socket socket = send(post + parts.get(0))) {
                assertThat(socket.getInputStream().read()).isEqualTo('H');
                socket.getOutputStream().write((parts.get(1) + last).getBytes(ISO_8859_1));
                assertThat(new String(socket.getInputStream().readAllBytes(), ISO_8859_1))
                        .endsWith("a /a");
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "192.0.2.1, 10.0.0.9|api.example, inner.lan|https, http|192.0.2.1 https://api.example",
                "192.0.2.1, ::ffff:10.0.0.9|api.example|https|192.0.2.1 https://api.example",
                "10.6.6.6, 192.0.2.1, [fd00::1]:80|forged, api.example, inner.lan|http, https, http|192.0.2.1 https://api.example",
                "10.6.6.6, 192.0.2.1|forged, api.example|http, https|192.0.2.1 https://api.example",
                "unknown, 10.0.0.9|api.example, inner.lan|https, http|10.0.0.9 https://api.example",
                "2001:db8::1|api.example|https|2001:db8:0:0:0:0:0:1 https://api.example",
                "10.1|forged, api.example|https|127.0.0.1 https://api.example"
            })
    void theOutermostTrustedProxyNamesTheHost(String senders, String hosts, String schemes, String seen)
            throws IOException {
        assertThat(get(
                        "/who",
                        "X-Forwarded-For: " + senders,
                        "X-Forwarded-Host: " + hosts,
                        "X-Forwarded-Proto: " + schemes))
                .endsWith("\n" + seen);
    }

    @Test
    void theStandardHeaderIsReadByTheSameRule() throws IOException {
        assertThat(get(
                        "/who",
                        "Forwarded: for=10.6.6.6;host=forged, for=192.0.2.1;host=api.example;proto=https",
                        "Forwarded: for=10.0.0.9;host=inner.lan;proto=http"))
                .endsWith("\n192.0.2.1 https://api.example");
    }
}
