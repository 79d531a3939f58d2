package dev.triptych.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A server on a free loopback port, with its output in a file. */
final class ServerProcess implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    final String name;
    private final int port;
    private final Path log;
    private final Process process;
    private final boolean isJava;
    private final long started;

    ServerProcess(String name, IntFunction<List<String>> command) {
        this.name = name;
        this.log = BenchmarkServers.FOLDER.resolve(name + ".log");
        try {
            try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                port = free.getLocalPort();
            }
            ProcessBuilder builder = new ProcessBuilder(command.apply(port))
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
            isJava = builder.command().get(0).equals(Programs.ofJdk("java"));
            builder.environment().keySet().removeIf(variable -> variable.startsWith("TRIPTYCH_"));
            builder.environment().put("TRIPTYCH_ADMIN_PASSWORD", BenchmarkServers.PASSWORD);
            started = System.nanoTime();
            process = builder.start();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    int port() {
        return port;
    }

    String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    /** Returns the time from the start of the process to its first answer. */
    Duration awaitAnswer() {
        while (process.isAlive() && System.nanoTime() - started < PATIENCE.toNanos()) {
            try {
                ask(Workloads.ADD, Map.of(), null);
                return Duration.ofNanos(System.nanoTime() - started);
            } catch (UncheckedIOException notYet) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
            }
        }
        throw new IllegalStateException(name + " did not start; see " + log);
    }

    /** Fails on any status from 400 up. */
    String ask(String path, Map<String, String> headers, @Nullable String body) {
        try {
            URLConnection connection = URI.create(url(path)).toURL().openConnection(Proxy.NO_PROXY);
            headers.forEach(connection::setRequestProperty);
            if (body != null) {
                connection.setDoOutput(true);
                connection.getOutputStream().write(body.getBytes(UTF_8));
            }
            try (InputStream answer = connection.getInputStream()) {
                return new String(answer.readAllBytes(), UTF_8);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The bytes that a full collection leaves. */
    long liveHeap() {
        String histogram = Programs.run(Programs.ofJdk("jcmd"), String.valueOf(process.pid()), "GC.class_histogram")
                .strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    }

    /** How long the JIT compiler has worked so far; zero for a server that is no JVM. */
    Duration timeCompiling() {
        if (!isJava) {
            return Duration.ZERO;
        }
        String table = Programs.run(
                Programs.ofJdk("jstat"), "-J-Duser.language=en", "-compiler", String.valueOf(process.pid()));
        String seconds = table.lines().toList().get(1).strip().split(" +", -1)[3];
        return Duration.ofMillis(Math.round(Double.parseDouble(seconds) * 1000));
    }

    /** A line for each call would fill the disk. */
    void emptyLog() {
        Programs.write(log, "");
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
