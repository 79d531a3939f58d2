package dev.triptych.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** The installed MariaDB, run with a private data folder on a free loopback port. For tests tagged {@code interop}. */
public final class MariaDb implements SqlServer {
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final Process process;
    private final int port;
    private final AtomicInteger databases = new AtomicInteger();

    private MariaDb(Process process, int port) {
        this.process = process;
        this.port = port;
    }

    public static MariaDb start() {
        Path folder = Project.scratch("mariadb");
        List<String> options = List.of(
                "--no-defaults",
                "--datadir=" + folder.resolve("data"),
                "--user=" + System.getProperty("user.name"),
                "--innodb-log-file-size=8M");
        Command.run(
                        folder,
                        Map.of(),
                        join(
                                "mariadb-install-db",
                                options,
                                "--auth-root-authentication-method=normal",
                                "--skip-test-db"))
                .output();
        try {
            int port = SqlServer.freePort();
            // A socket's path is short, so it is given from the data folder.
            Process process = new ProcessBuilder(join(
                            SqlServer.daemon("mariadbd"),
                            options,
                            "--bind-address=127.0.0.1",
                            "--port=" + port,
                            "--socket=socket",
                            "--character-set-server=utf8mb4"))
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log").toFile())
                    .start();
            Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
            Instant deadline = Instant.now().plus(PATIENCE);
            while (!Project.read(folder.resolve("log")).contains("ready for connections")) {
                if (!process.isAlive() || Instant.now().isAfter(deadline)) {
                    process.destroyForcibly();
                    throw new AssertionError("MariaDB did not start:\n" + Project.read(folder.resolve("log")));
                }
                Thread.sleep(50);
            }
            return new MariaDb(process, port);
        } catch (IOException | InterruptedException e) {
            throw new AssertionError("Could not start MariaDB", e);
        }
    }

    @Override
    public String newDatabase() {
        String name = "test" + databases.incrementAndGet();
        SqlServer.execute(url(""), "create database " + name);
        return url(name);
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    }

    private String url(String database) {
        return "jdbc:mariadb://127.0.0.1:" + port + "/" + database + "?user=root";
    }

    private static List<String> join(String program, List<String> options, String... more) {
        return Stream.of(List.of(program), options, List.of(more))
                .flatMap(List::stream)
                .toList();
    }
}
