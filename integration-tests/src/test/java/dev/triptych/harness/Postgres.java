package dev.triptych.harness;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** A real PostgreSQL on a free loopback port. It can stop and come back with its data. */
public final class Postgres implements SqlServer {
    private static Postgres shared;

    private final Path data;
    private final AtomicInteger databases = new AtomicInteger();
    private EmbeddedPostgres running;
    private int port;

    private Postgres() {
        try {
            // Under root the server runs as another user, who may not be able to reach the checkout.
            data = Files.createTempDirectory("triptych-postgres-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A server of the test's own, which it may stop. */
    public static Postgres start() {
        Postgres postgres = new Postgres();
        postgres.restart();
        return postgres;
    }

    /** One server for every test that leaves it running. */
    public static synchronized Postgres shared() {
        if (shared == null) {
            shared = start();
            Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
        }
        return shared;
    }

    @Override
    public String newDatabase() {
        String name = "test" + databases.incrementAndGet();
        SqlServer.execute(url("postgres"), "create database " + name);
        return url(name);
    }

    /** Stops the server, dropping its connections. */
    public synchronized void stop() {
        try {
            if (running != null) {
                running.close();
                running = null;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts it again, on the same port and with the same data. */
    public synchronized void restart() {
        stop();
        try {
            running = EmbeddedPostgres.builder()
                    .setDataDirectory(data)
                    .setCleanDataDirectory(false)
                    .setRegisterShutdownHook(false)
                    .setPort(port)
                    .setServerConfig("synchronous_commit", "on")
                    .setLocaleConfig("locale", "C")
                    .setPGStartupWait(Duration.ofSeconds(60))
                    .start();
            port = running.getPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        stop();
        try (Stream<Path> files = Files.walk(data)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?user=postgres";
    }
}
