package dev.triptych.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Arrays;

/** A plain connection to a server, for requests that an HTTP client would not send. */
public final class Wire implements AutoCloseable {
    private final Socket socket;

    public Wire(Server server) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), server.port());
        socket.setSoTimeout(30_000);
    }

    /** Sends a request line and headers, and returns all that comes back. */
    public static String ask(Server server, String line, String... headers) throws IOException {
        try (Wire wire = new Wire(server)) {
            return wire.send(line + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n"
                            + Arrays.stream(headers)
                                    .map(header -> header + "\r\n")
                                    .collect(joining()) + "\r\n")
                    .rest();
        }
    }

    /** Uses another loopback address as its own, to be a different client. */
    public static String askFrom(String address, Server server, String request) throws IOException {
        try (Socket other =
                new Socket(InetAddress.getLoopbackAddress(), server.port(), InetAddress.getAllByName(address)[0], 0)) {
            other.getOutputStream().write(request.getBytes(UTF_8));
            return new String(other.getInputStream().readAllBytes(), UTF_8);
        }
    }

    public Wire send(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return this;
    }

    /** Reads until the server closes the connection. */
    public String rest() throws IOException {
        return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }

    /** Reads until this text has come. */
    public String until(String end) throws IOException {
        StringBuilder text = new StringBuilder();
        while (text.indexOf(end) < 0) {
            int c = socket.getInputStream().read();
            assertThat(c).as("the byte after %s", text).isNotNegative();
            text.append((char) c);
        }
        return text.toString();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
