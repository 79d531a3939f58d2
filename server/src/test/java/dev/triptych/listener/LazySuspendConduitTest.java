package dev.triptych.listener;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.api.ServiceException;
import dev.triptych.config.ConfigSources;
import dev.triptych.config.ServerSettings;
import dev.triptych.http.Endpoint;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import dev.triptych.monitor.CallMonitor;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Clients that do not wait in silence while a worker has their request. */
class LazySuspendConduitTest {
    private final Semaphore entered = new Semaphore(0);
    private final Semaphore released = new Semaphore(0);
    private final CallMonitor monitor = new CallMonitor(null);
    private final HttpListener listener = new HttpListener(
            ServerSettings.read(new ConfigSources(null, Map.of("port", "0"), Map.of()), Map.of()),
            new EndpointTable(Map.of("", new Holding()), Map.of("", new Holding())),
            tokens -> Map.of(),
            monitor);

    /** Answers with the path, on a worker. It holds back the answer to {@code /held}. */
    private final class Holding implements Endpoint {
        @Override
        public Reply handle(Request request) {
            request.context().aboutToBlock();
            if (request.path().equals("/held")) {
                entered.release();
                released.acquireUninterruptibly();
            }
            return Reply.of(200, "text/plain", ("<" + request.path() + ">").getBytes(ISO_8859_1));
        }

        @Override
        public Reply refuse(Request request, ServiceException failure) {
            return Reply.empty(400);
        }
    }

    @AfterEach
    void stop() {
        released.release();
        listener.close();
        monitor.close();
    }

    private Socket connect() throws IOException {
        Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(listener.url()).getPort());
        socket.setSoTimeout(60_000);
        return socket;
    }

    private static void send(Socket socket, String path, String connection) throws IOException {
        socket.getOutputStream()
                .write("GET %s HTTP/1.1\r\nHost: h\r\nConnection: %s\r\n\r\n"
                        .formatted(path, connection)
                        .getBytes(ISO_8859_1));
    }

    private static String rest(Socket socket) throws IOException {
        return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    }

    private void hold(Socket socket) throws IOException, InterruptedException {
        send(socket, "/held", "keep-alive");
        assertThat(entered.tryAcquire(60, TimeUnit.SECONDS)).isTrue();
    }

    /** By the time that other connections have had their answers, the I/O threads have seen what was sent before. */
    private void serveOthersAndRelease() throws IOException {
        for (int i = 0; i < 8; i++) {
            try (Socket other = connect()) {
                send(other, "/other", "close");
                assertThat(rest(other)).endsWith("</other>");
            }
        }
        released.release();
    }

    @Test
    void requestsThatArriveMeanwhileAreAnsweredInOrder() throws Exception {
        try (Socket socket = connect()) {
            hold(socket);
            send(socket, "/second", "keep-alive");
            send(socket, "/third", "close");
            serveOthersAndRelease();
            assertThat(rest(socket)).matches("(?s).*</held>.*</second>.*</third>");
        }
    }

    @Test
    void aClientThatHasFinishedSendingStillGetsItsAnswer() throws Exception {
        try (Socket socket = connect()) {
            hold(socket);
            socket.shutdownOutput();
            serveOthersAndRelease();
            assertThat(rest(socket)).endsWith("</held>");
        }
    }
}
